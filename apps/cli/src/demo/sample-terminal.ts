import {
  formatTime,
  HOUR_MS,
  recommendedSettings,
  type TerminalInput,
  type Tide,
} from '#contracts';

export const DEMO_TERMINAL = 'demo';

const TIDE_PERIOD_MS = 12.42 * HOUR_MS;
const TIDE_WINDOW_MS = 5 * HOUR_MS;
const TIDES_AHEAD = 30;
const BOLLARDS_APART_M = 25;

const PRACTICE = {
  shifts: '06:00,14:00,22:00',
  gangs: '12,12,10',
  breaks: '12:00-12:30',
  pilots: '1',
};

/** Invented: a deep-sea quay on a tidal river, and a shallower feeder quay with fixed berths. */
export function sampleTerminal(timeZone: string): TerminalInput {
  return {
    id: DEMO_TERMINAL,
    name: 'Saltmarsh Container Terminal',
    timeZone,
    progress: 'assumed',
    movesPerCraneHour: 28,
    extraWorkPer100M: 0.02,
    ...recommendedSettings(PRACTICE),
    quays: [
      {
        id: 'Ocean',
        lengthM: 1100,
        clearanceM: 20,
        depthM: 16.5,
        bollards: Array.from({ length: 1100 / BOLLARDS_APART_M + 1 }, (_, at) => ({
          id: String(at + 1),
          atM: at * BOLLARDS_APART_M,
        })),
        cranes: [
          { id: 'QC1', toM: 450 },
          { id: 'QC2', toM: 550 },
          { id: 'QC3', toM: 650 },
          { id: 'QC4', fromM: 100, toM: 800 },
          { id: 'QC5', fromM: 200, toM: 900 },
          { id: 'QC6', fromM: 300, toM: 1000 },
          { id: 'QC7', fromM: 450 },
          { id: 'QC8', fromM: 550 },
          { id: 'QC9', fromM: 650 },
        ],
      },
      {
        id: 'River',
        lengthM: 420,
        depthM: 11.5,
        berths: [
          { id: 'R1', fromM: 0, toM: 210 },
          { id: 'R2', fromM: 210, toM: 420 },
        ],
        cranes: [{ id: 'QC10' }, { id: 'QC11' }, { id: 'QC12' }],
      },
    ],
  };
}

/**
 * Two weeks of windows round high water. They count from `firstStartMs`, so a later table agrees
 * with an earlier one.
 */
export function tideTable(firstStartMs: number, nowMs: number): Tide {
  const firstTide = Math.floor((nowMs - firstStartMs) / TIDE_PERIOD_MS) - 1;
  const windows = Array.from({ length: TIDES_AHEAD }, (_, index) => {
    const fromMs =
      Math.round((firstStartMs + 5 * HOUR_MS + (firstTide + index) * TIDE_PERIOD_MS) / 60_000) *
      60_000;
    return { from: formatTime(fromMs), until: formatTime(fromMs + TIDE_WINDOW_MS), maxDraftM: 16 };
  });
  return { anyTimeDraftM: 14, windows };
}
