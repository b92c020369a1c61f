import { formatTime, HOUR_MS, MINUTE_MS } from '#contracts';

/** A terminal's now and its zone. It is asked for only if a time depends on it. */
export type Clock = () => Promise<{ now: string; timeZone?: string }>;

export const TIME_FORMS =
  "now, now+90m, now-2h, now+1d, or 2027-01-04T06:00 on the terminal's clocks";

const UNIT_MS: Record<string, number> = { m: MINUTE_MS, h: HOUR_MS, d: 24 * HOUR_MS };
const RELATIVE = /^now(?:([+-]\d{1,6}(?:\.\d+)?)([mhd]))?$/;
const LOCAL = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d)?$/;

/** Spells out a relative or a local time. Any other text is left for its schema to judge. */
export async function readTime(text: string, name: string, clock: Clock): Promise<string> {
  const [relative, amount = 0, unit = 'm'] = RELATIVE.exec(text) ?? [];
  if (relative) {
    const epochMs = Date.parse((await clock()).now) + Number(amount) * UNIT_MS[unit];
    return new Date(Math.floor(epochMs / 1000) * 1000).toISOString();
  }
  if (!LOCAL.test(text)) return text;
  const { LocalClock, parseMoment } = await (await import('#formats')).loadFormats();
  const { timeZone = 'UTC' } = await clock();
  return formatTime(parseMoment(text, name, new LocalClock(timeZone)));
}
