import { type CraneWork, HOUR_MS, MINUTE_MS, rateSchema, type Work } from '#contracts';
import { WORK_REPORTS } from '../facts/call-facts.js';
import { covers, cutAtEdges, downToSlot, periodOf, sharedMs, slotMsOf, upToSlot } from '../time.js';
import { hoursAt, movesPerHour } from '../work-rate.js';
import type { Alongside } from './alongside.js';
import { movesDone, type WorkedPeriod } from './crane-time.js';
import { type Count, paceOf } from './pace.js';
import type { Setting } from './setting.js';

/**
 * A report that is within this share of what the published plan can do agrees with it. Reports that
 * scatter widen it.
 */
const NOISE_SHARE = 0.04;
/** A stated rate is a whole number of these, in moves a crane-hour. */
const RATE_STEP = 0.01;

/** Rounds down, so that what the published cranes were enough for never needs one more slot. */
const roundedDown = (left: number) => Math.max(0, Math.floor(left * 1e6 + 1e-3) / 1e6);
const inRateSteps = (rate: number, round = Math.round) =>
  Number((round(rate / RATE_STEP) * RATE_STEP).toFixed(2));
const isNear = (value: number, to: number, doubt = 0) =>
  Math.abs(value - to) <= Math.max(NOISE_SHARE, doubt) * to;
const clamp = (value: number, least: number, most: number) =>
  Math.min(Math.max(value, least), most);

/** The last report, or else the total, and from when work is counted against it. */
function lastCount({ terminal }: Setting, vessel: Alongside, reported: number | undefined) {
  const { call, progress, totalAtProgress } = vessel.file.facts;
  const totalOf = (work: Work) =>
    'moves' in work ? work.moves : hoursAt(work, vessel.mooring.berths[0]);
  if (!progress || reported === undefined)
    return { left: totalOf(call.work), from: vessel.since, isReport: false };
  const isSameUnit = 'moves' in call.work === 'moves' in totalAtProgress;
  const added = isSameUnit ? totalOf(call.work) - totalOf(totalAtProgress) : 0;
  // A plan made at the report counts from the start of that slot. Counting from later would cost
  // one more.
  const from = Math.max(vessel.since, downToSlot(Date.parse(progress.time), terminal));
  return { left: reported + added, from, isReport: added === 0 };
}

/** The hours of work left at the first slot, for a call whose work is not in moves. */
export function remainingHours(setting: Setting, vessel: Alongside): number {
  const { terminal, firstSlot } = setting;
  const { facts, steadiedBy } = vessel.file;
  const { hoursRemaining, movesRemaining } = facts.progress?.data ?? {};
  const reported = hoursRemaining ?? (movesRemaining === 0 ? 0 : undefined);
  const count = lastCount(setting, vessel, reported);
  // An assumed berthing keeps its time to moor, which a plan does not give a berthed vessel.
  const isAssumed = !facts.berthed && !facts.progress;
  const from = isAssumed ? vessel.mooredAt : Math.min(count.from, firstSlot.from);
  const { absences = [] } = facts;
  const awayMs = cutAtEdges({ from, until: firstSlot.from }, absences)
    .filter((period) => absences.some((absence) => covers(absence, period.from)))
    .reduce((sum, period) => sum + period.until - period.from, 0);
  let hours = count.left + awayMs / HOUR_MS;
  if (count.isReport && steadiedBy.assignment) {
    const unmooringMs = upToSlot(terminal.unmooringMinutes * MINUTE_MS, terminal);
    const planned = (Date.parse(steadiedBy.assignment.end) - unmooringMs - from) / HOUR_MS;
    const fitting = clamp(hours, planned - (slotMsOf(terminal) - MINUTE_MS) / HOUR_MS, planned);
    if (isNear(fitting, hours)) hours = fitting;
  }
  return roundedDown(hours - (firstSlot.from - from) / HOUR_MS);
}

/**
 * The counts that show a vessel's pace: two reports or more, since its scheduled rate last changed.
 */
function countsOf({ eras }: Setting, { file: { facts }, since }: Alongside): Count[] {
  const { workReports, totalAtProgress, ownRates } = facts;
  const rateSince = eras.findLast(
    ({ terminal }, index) =>
      index > 0 && terminal.movesPerCraneHour !== eras[index - 1].terminal.movesPerCraneHour,
  )?.since.time;
  const from = Math.max(since, ownRates.at(-1)?.from ?? 0, rateSince ? Date.parse(rateSince) : 0);
  const counts = workReports.flatMap(({ time, data: { movesRemaining: moves } }) =>
    moves !== undefined && Date.parse(time) >= from ? [{ time: Date.parse(time), moves }] : [],
  );
  // One report alone may only correct the announced total.
  if (counts.length < 2) return [];
  const knowsStart = from === since && workReports.length < WORK_REPORTS;
  return knowsStart && 'moves' in totalAtProgress
    ? [{ time: since, moves: totalAtProgress.moves }, ...counts]
    : counts;
}

/**
 * The rate nearest to the measured one at which the published cranes finish the reported moves in
 * their last slot, if it is within noise of it. Then the report changes nothing in the plan.
 * `craneHours` have been worked since the report, counted as those of a crane that works alone.
 */
function steadiedRate(
  { terminal, firstSlot }: Setting,
  { file: { steadiedBy } }: Alongside,
  {
    measured,
    doubt,
    moves,
    craneHours,
  }: Record<'measured' | 'doubt' | 'moves' | 'craneHours', number>,
): number {
  const { assignment, call } = steadiedBy;
  if (!assignment || !call || !('moves' in call.work) || moves <= 0) return measured;
  const shifts = assignment.cranes.map((shift) => ({
    ...periodOf(shift),
    asOneCrane: shift.ids.length ** terminal.craneInterference,
  }));
  const craneHoursUpTo = (until: number) =>
    shifts.reduce((sum, shift) => {
      const ms = Math.max(0, sharedMs(shift, { from: firstSlot.from, until }));
      return sum + (shift.asOneCrane * ms) / HOUR_MS;
    }, craneHours);
  const end = Math.max(...shifts.map(({ until }) => until));
  const least = inRateSteps(moves / craneHoursUpTo(end) - 1e-9, Math.ceil);
  const most =
    end > firstSlot.from
      ? inRateSteps(moves / craneHoursUpTo(end - slotMsOf(terminal)), Math.floor) - RATE_STEP
      : Infinity;
  const before = call.work.movesPerCraneHour ?? terminal.movesPerCraneHour;
  const fits = (rate: number) => least <= rate && rate <= most && isNear(rate, measured, doubt);
  return [before, inRateSteps(clamp(measured, least, most))].find(fits) ?? measured;
}

/**
 * The moves left at the first slot, and the rate at which they will be done, if it is not the
 * scheduled one.
 */
export function remainingMoves(
  setting: Setting,
  vessel: Alongside,
  work: CraneWork,
  worked: WorkedPeriod[],
): Pick<CraneWork, 'moves' | 'movesPerCraneHour'> {
  const { terminal, firstSlot } = setting;
  const { movesRemaining, hoursRemaining } = vessel.file.facts.progress?.data ?? {};
  const scheduled = work.movesPerCraneHour ?? terminal.movesPerCraneHour;
  const fullSpeed = movesPerHour(terminal, work, work.maxCranes);
  const { share: pace, doubt } = paceOf(countsOf(setting, vessel), worked, fullSpeed);
  const reported = movesRemaining ?? (hoursRemaining && hoursRemaining * fullSpeed * pace);
  const { left, from, isReport } = lastCount(setting, vessel, reported);
  const craneHours = movesDone(worked, { from, until: firstSlot.from }) / scheduled;

  const measured = pace === 1 ? scheduled : inRateSteps(scheduled * pace);
  const steadied = isReport
    ? steadiedRate(setting, vessel, { measured, doubt, moves: left, craneHours })
    : measured;
  const rate = clamp(steadied, rateSchema.minValue ?? 0, rateSchema.maxValue ?? Infinity);
  const moves = roundedDown(left - rate * craneHours);
  return rate === scheduled ? { moves } : { moves, movesPerCraneHour: rate };
}
