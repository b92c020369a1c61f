import { formatTime, HOUR_MS, LIMITS, type Tide } from '#contracts';
import { LocalClock } from '../cells/local-time.js';
import { etaWindow, isWithin } from '../schedule/eta-window.js';
import { readHeader } from '../schedule/header-text.js';
import { isImportable, type Problem, Problems } from '../schedule/problems.js';
import { DAY_MS } from '../table/sheet.js';
import { readHeights, titleOf } from './read-heights.js';
import { openTideTable } from './open-tide-table.js';
import { seriesOf, withHoursInRows } from './tide-layout.js';
import type { TideOptions } from './tide-options.js';
import { type Height, rangeOf, TideCurve, tideOf } from './tide-windows.js';

export interface TideRequest {
  file: Uint8Array;
  options: TideOptions;
  nowMs: number;
}

/** The answer to the upload of a tide table, or to its preview. */
export interface TideResult {
  importable: boolean;
  imported: boolean;
  problems: Problem[];
  /** Both are missing while errors block the import. */
  tide?: Tide;
  summary?: {
    from: string;
    until: string;
    heights: number;
    lowestM: number;
    highestM: number;
    deepestDraftM: number;
  };
}

/** The finest step of draft is taken that keeps within the limit on windows. */
const DRAFT_STEPS_M = [0.1, 0.2, 0.25, 0.5];
/** Turns this far apart are one tide a day, which is rare, or else only the high waters. */
const HALF_DAILY_TIDE_MS = 10 * HOUR_MS;

/**
 * Works out the windows by draft from a table of high and low waters, or of heights by the hour.
 */
export async function readTideTable({ file, options, nowMs }: TideRequest): Promise<TideResult> {
  const problems = new Problems();
  const heights = await heightsOf({ file, options, nowMs }, problems);
  const isRead = isImportable(problems.list());
  if (isRead && heights.length < 2) {
    const message =
      'fewer than two heights are found. Check --from and --until, or name the heights with --column';
    problems.refuse(message, { option: 'column' });
  }
  const found =
    isRead && heights.length >= 2 ? windowsOf(heights, options, nowMs, problems) : undefined;

  // A schedule in the wrong zone is soon noticed. A tide in the wrong zone puts a vessel aground.
  const listed = problems.list().map((problem): Problem => {
    if (problem.option !== 'timeZone' || problem.severity === 'error') return problem;
    const message =
      'the file does not say in which zone its times are. Give --time-zone, such as UTC, UTC-5 or Europe/London';
    return { severity: 'error', option: 'timeZone', message };
  });
  const importable = isImportable(listed);
  return { importable, imported: false, problems: listed, ...(importable && found) };
}

async function heightsOf({ file, options, nowMs }: TideRequest, problems: Problems) {
  const table = withHoursInRows(await openTideTable(file, options, problems));
  const titleZones = titleOf(table)
    .split('\n')
    .flatMap((line) => readHeader(line).timeZone ?? []);
  const zone = options.timeZone ?? titleZones.at(0);
  const local = { clock: new LocalClock(zone ?? 'UTC'), isAssumed: zone === undefined, nowMs };
  const heights = readHeights(table, seriesOf(table, options, problems), options, local, problems);
  const period = etaWindow(options, local.clock);
  // The turns just outside the period shape its first and last windows.
  return heights.filter(({ atMs }) => isWithin(period, atMs, DAY_MS / 2));
}

function windowsOf(heights: Height[], options: TideOptions, nowMs: number, problems: Problems) {
  const curve = new TideCurve(heights);
  const [fromMs, untilMs] = [heights[0].atMs, heights.at(-1)!.atMs];
  if (curve.runs.every(({ length }) => length < 2)) {
    problems.refuse('the table needs both the high and the low waters, or heights by the hour');
    return undefined;
  }
  for (const [{ row }] of curve.runs.slice(1))
    problems.warn('heights are missing before this one, and the gap has no window', { row });
  const isSparse = (untilMs - fromMs) / (heights.length - 1) > HALF_DAILY_TIDE_MS;
  if (isSparse && heights.some(({ turn }) => !turn))
    problems.warn('there are only two heights a day. Check that the table has the low waters too');
  if (untilMs < nowMs) problems.warn(`the table ends in the past, at ${formatTime(untilMs)}`);

  const clearM = options.depthM - options.underKeelM;
  for (const stepM of DRAFT_STEPS_M) {
    const tide = tideOf(curve, clearM, stepM);
    if (tide.windows.length > LIMITS.tideWindows) continue;
    if (stepM > DRAFT_STEPS_M[0]) {
      const message = `the table is long, so drafts go in steps of ${stepM} m. For finer steps, choose a shorter period with --from and --until`;
      problems.warn(message, { option: 'until' });
    }
    const deepestDraftM = Math.max(
      tide.anyTimeDraftM,
      ...tide.windows.map(({ maxDraftM }) => maxDraftM),
    );
    const period = { from: formatTime(fromMs), until: formatTime(untilMs) };
    return {
      tide,
      summary: { ...period, heights: heights.length, ...rangeOf(curve), deepestDraftM },
    };
  }
  const message = `the table gives more than ${LIMITS.tideWindows} windows. Choose a few months with --from and --until`;
  problems.refuse(message, { option: 'until' });
  return undefined;
}
