import { isDeepStrictEqual } from 'node:util';
import { type Assignment, type Call, HOUR_MS, MINUTE_MS, type Scenario } from '#contracts';
import { firstSlotOf, slotMsOf, type Solved, upToSlot } from '#planning';
import { simplePlan } from '#solver';
import type { Answer } from './review.js';
import { byCall } from './same-stay.js';

/** Less than this is the rounding of costs. */
const LEAST_GAIN = 1e-4;

/** A time, in epoch milliseconds, in which more is possible than the plan knew of. */
export interface Opening {
  from: number;
  until: number;
  /** The one call that it is open to. Without it, it is open to all. */
  call?: string;
}

/**
 * Whether a search could make use of these openings. It can only if a call that is in port during
 * one does worse than it would alone.
 */
export function offersGain({ scenario, plan }: Answer, allOpenings: Opening[]): boolean {
  const origin = firstSlotOf(scenario).from;
  const openings = allOpenings.filter(({ from, until }) => Math.max(from, origin) < until);
  if (openings.length === 0 || plan.optimal) return false;
  if (plan.unplaced.length > 0) return true;

  const stays = byCall(plan.assignments);
  return scenario.calls.some((call) => {
    const stay = stays.get(call.id)!;
    const meets = ({ from, until, call: only = call.id }: Opening) =>
      only === call.id && from < Date.parse(stay.end) && readyAt(call) < until;
    return openings.some(meets) && costAlone(scenario, call) < stay.cost.total - LEAST_GAIN;
  });
}

/** Its cheapest stay on an empty quay, the cost of changing to that included. */
function costAlone(scenario: Scenario, call: Call): number {
  const previous = scenario.previous.filter((stay) => stay.call === call.id);
  return simplePlan({ ...scenario, calls: [call], previous }, 'repair').bound ?? 0;
}

/** A repair leaves a stay longer than its work needs, if a change of sailing time costs more. */
function soonestEnd(scenario: Scenario, call: Call, { end, ...openEnded }: Assignment): number {
  if (!call.berthed) return Date.parse(end);
  const alone = simplePlan({ ...scenario, calls: [call], previous: [openEnded] }, 'repair');
  return Math.min(Date.parse(end), Date.parse(alone.assignments[0].end));
}

const readyAt = ({ berthed, earliest, eta }: Call) =>
  berthed ? -Infinity : Date.parse(earliest ?? eta);

/** The time that the calls in the news have given up, or in which their own terms have changed. */
export function* openingsOfCalls(
  before: Solved,
  { scenario, plan }: Answer,
  isNews: (call: string) => boolean,
): Generator<Opening> {
  const calls = new Map(scenario.calls.map((call) => [call.id, call]));
  const [planned, stays] = [byCall(before.plan.assignments), byCall(plan.assignments)];
  for (const was of before.scenario.calls) {
    const [is, old, stay] = [calls.get(was.id), planned.get(was.id), stays.get(was.id)];
    if (!old) continue;
    const [start, end] = [Date.parse(old.start), Date.parse(old.end)];
    if (!isNews(was.id)) {
      // A vessel that is long overdue has its ETA put off with no report, and so gives up its turn.
      const putOffUntil = is && is.eta !== was.eta ? readyAt(is) : start;
      if (putOffUntil > start + HOUR_MS) yield { from: start, until: putOffUntil };
      continue;
    }
    if (!is || !stay || Date.parse(stay.start) >= end) {
      yield { from: start, until: end };
      continue;
    }
    yield { from: soonestEnd(scenario, is, stay), until: end };
    if (!isDeepStrictEqual(termsOf(was, is, scenario), termsOf(is, is, scenario)))
      yield { from: readyAt(is), until: end };
    else if (etaMatters(was, is, stay, scenario)) yield { from: start, until: end, call: is.id };
  }
}

/**
 * The slack that `perLongNoticeChange` has left before a start, once that is near enough to be
 * moved for less. A call that follows straight on another has none.
 */
export function* openingsOfSlack({ scenario, plan }: Answer): Generator<Opening> {
  const { terminal } = scenario;
  const { costs, noticeHours, turnoverMinutes = 0 } = terminal;
  const nearUntil = firstSlotOf(scenario).from + noticeHours * HOUR_MS;
  const turnoverMs = upToSlot(turnoverMinutes * MINUTE_MS, terminal);
  const clearAt = new Set(plan.assignments.map(({ end }) => Date.parse(end) + turnoverMs));
  const stays = byCall(plan.assignments);
  for (const call of scenario.calls) {
    const stay = stays.get(call.id);
    if (!stay || !(call.costs?.perLongNoticeChange ?? costs?.perLongNoticeChange)) continue;
    const start = Date.parse(stay.start);
    const waits = start - readyAt(call) >= slotMsOf(terminal);
    if (waits && start < nearUntil && !clearAt.has(start))
      yield { from: readyAt(call), until: start, call: call.id };
  }
}

/**
 * What a plan weighs of a call, other than its ETA and the progress of its work. Fields are left
 * out by name, so that one which is added to a call counts.
 */
function termsOf(call: Call, { berthed: alongside }: Call, { terminal }: Scenario): object {
  const { eta, earliest, berthed, service, line, voyage, side, remarks, ...terms } = call;
  const { vessel: { name, imo, ...hull } = {}, work, pin, ...others } = terms;
  const graceMs = (terminal.windows?.graceHours ?? Infinity) * HOUR_MS;
  const missedWindow = Date.parse(eta) > Date.parse(call.proForma ?? eta) + graceMs;
  const cranes = 'moves' in work ? [work.maxCranes, work.cranes] : [];
  return { ...others, hull, missedWindow, ...(alongside ? { cranes } : { work, pin }) };
}

/** The stay still holds with the new ETA, so that matters only if it allows or favours another. */
function etaMatters(was: Call, is: Call, stay: Assignment, { terminal }: Scenario): boolean {
  if (is.berthed) return false;
  const slotOf = (ms: number) => Math.ceil(ms / slotMsOf(terminal));
  const start = slotOf(Date.parse(stay.start));
  const [oldEta, eta] = [slotOf(Date.parse(was.eta)), slotOf(Date.parse(is.eta))];
  const speedsUp = start < Math.max(oldEta, eta);
  if (speedsUp && eta !== oldEta) return true;
  // A vessel that waits anyway has little use for one slot more, and an ETA wobbles by that much.
  const wobble = start > slotOf(readyAt(was)) ? 1 : 0;
  return slotOf(readyAt(is)) < slotOf(readyAt(was)) - wobble;
}
