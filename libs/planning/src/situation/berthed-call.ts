import {
  type Call,
  type CraneWork,
  formatTime,
  HOUR_MS,
  hoursSchema,
  lastPlannable,
  longestStayHours,
  MINUTE_MS,
  movesSchema,
} from '#contracts';
import { upToSlot } from '../time.js';
import { movesPerHour } from '../work-rate.js';
import type { Alongside } from './alongside.js';
import type { CraneTime } from './crane-time.js';
import { knownSchedule } from './known-schedule.js';
import { remainingHours, remainingMoves } from './remaining-work.js';
import { type CallFile, type Setting, timeLabel, warn } from './setting.js';

type WorkLeft = CraneWork | { hours: number };

/** No more than a scenario allows. */
function workLeft(setting: Setting, vessel: Alongside, { work }: Call, craneTime: CraneTime) {
  if ('moves' in work) {
    const left = remainingMoves(setting, vessel, work, craneTime.workedOn(vessel));
    return { ...work, ...left, moves: Math.min(left.moves, movesSchema.maxValue ?? Infinity) };
  }
  const mostHours = Math.min(longestStayHours(setting.terminal), hoursSchema.maxValue ?? Infinity);
  return { hours: Math.min(remainingHours(setting, vessel), mostHours) };
}

/** The hours that work takes with all its cranes. */
export function shortestHours({ terminal }: Setting, work: WorkLeft): number {
  return 'moves' in work ? work.moves / movesPerHour(terminal, work, work.maxCranes) : work.hours;
}

/** Under assumed progress, notes in the estimate that the vessel has sailed, if it has. */
function isAssumedGone({ terminal, firstSlot }: Setting, file: CallFile, isDone: boolean): boolean {
  const { facts, remembered, published } = file;
  const lastReport = Math.max(facts.berthed?.sequence ?? 0, facts.progress?.sequence ?? 0);
  const sailedBefore =
    remembered.sailedAfter !== undefined && (lastReport <= remembered.sailedAfter || isDone);
  const end = published.assignment ? Date.parse(published.assignment.end) : Infinity;
  // A new plan would start the unmooring again, so a vessel that is into it counts as gone.
  const unmoorsAt = end - upToSlot(terminal.unmooringMinutes * MINUTE_MS, terminal);
  const isPastWork = end <= firstSlot.from || unmoorsAt < firstSlot.from;
  if (!sailedBefore && !(terminal.progress === 'assumed' && isPastWork && isDone)) return false;
  file.estimate.sailedAfter = lastReport;
  file.estimate.sailedAt = sailedBefore ? remembered.sailedAt : end;
  return true;
}

function warnIfOverdue(setting: Setting, file: CallFile): void {
  const { remembered, published } = file;
  const end = published.assignment ? Date.parse(published.assignment.end) : Infinity;
  const since = remembered.overdue?.to === 'sail' ? remembered.overdue.since : end;
  if (since > setting.firstSlot.from) return;
  file.estimate.overdue = { to: 'sail', since };
  warn(
    file,
    'overdue',
    `was planned to sail at ${timeLabel(setting, since)}. Report its departure or the work that remains.`,
  );
}

function warnOfContradictions(setting: Setting, file: CallFile): void {
  const { call, cancelled, misdated, progress } = file.facts;
  if (cancelled)
    warn(
      file,
      'contradiction',
      'is cancelled, but is alongside, so it keeps its place. Report its departure, or retract its berthing.',
    );
  if (misdated)
    warn(
      file,
      'contradiction',
      `is reported to have sailed at ${timeLabel(setting, misdated.data.at)}, before it berthed, so it keeps its place. Correct one of the two times.`,
    );
  if (!('moves' in call.work) && progress?.data.movesRemaining)
    warn(
      file,
      'report-ignored',
      'has its work in hours, so a report of moves says nothing about it. Report hoursRemaining.',
    );
}

/**
 * A berthing dated after the vessel could be done would give a stay that ends before it starts. The
 * report's own time then stands for it.
 */
function credibleStart(setting: Setting, { at, file }: Alongside, work: WorkLeft): number {
  const { firstSlot, now } = setting;
  const soonestEnd = firstSlot.from + shortestHours(setting, work) * HOUR_MS;
  if (at < Math.max(firstSlot.until, soonestEnd)) return at;
  const reportedAt = Date.parse(file.facts.berthed?.time ?? now);
  return reportedAt < firstSlot.until ? reportedAt : firstSlot.from;
}

/** A vessel alongside, as the next plan must see it. Nothing if it is assumed to have sailed. */
export function berthedCall(
  setting: Setting,
  vessel: Alongside,
  craneTime: CraneTime,
): Call | undefined {
  const { terminal, now } = setting;
  const { file, place } = vessel;
  const { earliest, ...call } = knownSchedule(setting, file);
  const work = workLeft(setting, vessel, call, craneTime);
  const isDone = shortestHours(setting, work) === 0;
  file.estimate.alongside = { ...place, at: vessel.at, report: file.facts.berthed?.sequence };
  if (isAssumedGone(setting, file, isDone)) return undefined;

  if (isDone && terminal.progress === 'reported') warnIfOverdue(setting, file);
  warnOfContradictions(setting, file);
  const at = formatTime(credibleStart(setting, vessel, work));
  const eta = Date.parse(call.eta) > lastPlannable(terminal, now) ? at : call.eta;
  return { ...call, eta, work, berthed: { at, ...place } };
}
