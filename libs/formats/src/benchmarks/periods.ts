import { formatTime, HOUR_MS } from '#contracts';

/** The files count periods from 0. Here a period is an hour, from a Monday. */
const START_MS = Date.UTC(2027, 0, 4);
export const timeAt = (period: number) => formatTime(START_MS + period * HOUR_MS);
export const callId = (index: number) => `C${String(index + 1).padStart(3, '0')}`;
export const TIME_IN_PORT = { waitPerHour: 1, alongsidePerHour: 1 };
