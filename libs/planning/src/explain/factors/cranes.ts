import type { Call } from '#contracts';
import { durationLabel } from '../../time-labels.js';
import { craneRunsOf } from '../../crane-shifts.js';
import { sum } from '../../figures.js';
import { workingPeriod } from '../../verify/work-rules.js';
import type { PlannedStay } from '../../planned-stay.js';
import type { Comparison, KnownCall, ReplannedCall } from '../comparison.js';
import { fittingCranes, nextToItsOwn, type PlanView } from '../plan-view.js';
import { counted } from '../wording.js';
import { BlockTally } from './block-tally.js';
import { revision } from './call-news.js';
import { circumstance, type Factor, SLIGHT_MS } from './factor.js';

/** A stay's cranes in each slot from `origin` until its work is done. */
export function craneSlots(
  view: PlanView,
  stay: PlannedStay,
  origin: number,
): Map<number, string[]> {
  const from = Math.max(origin, workingPeriod(view.rules, stay).from);
  const slots = view.slotsOf({ from, until: Date.parse(stay.assignment.workEnd) });
  return new Map([...slots].map((slot) => [slot, view.cranesOn(stay, slot)]));
}

/** How much longer each crane works the call than it did. */
export function craneTimeGained({ origin }: Comparison, { before, after }: KnownCall) {
  const gained = new Map<string, number>();
  for (const [assignment, sign] of [
    [after, 1],
    [before, -1],
  ] as const) {
    for (const { crane, from, until } of craneRunsOf(assignment?.cranes ?? [], origin))
      gained.set(crane, (gained.get(crane) ?? 0) + sign * (until - from));
  }
  return gained;
}

/**
 * Blames the lack of some cranes in a slot: on a stop, else on outages, else on a limit, else on
 * the rest.
 */
function blame(
  tally: BlockTally,
  stay: PlannedStay,
  slot: number,
  lacking: { cranes: string[]; wanted: number },
  weightMs: number,
): void {
  const { cranes, wanted } = lacking;
  const limit = tally.blocking.limitBlock(stay, 'cranes', slot, wanted);
  const blocked = cranes.filter((crane) => tally.blocking.craneBlock(stay, crane, slot));
  const isOut = (crane: string) => tally.blocking.craneBlock(stay, crane, slot)?.code === 'outage';
  if (limit?.code === 'limit' && (limit.limit.count < wanted || !blocked.some(isOut)))
    return tally.ask(stay, weightMs, () => limit);
  for (const crane of cranes)
    tally.ask(stay, weightMs / cranes.length, (view, asked) => view.craneBlock(asked, crane, slot));
}

/**
 * What stands in the way, from a time on, of the cranes that the call has in the other plan: those
 * that it loses, or those that it gains. Each slot's cranes together weigh that slot.
 */
export function tallyOwnCranes(
  comparison: Comparison,
  subject: KnownCall,
  loses: boolean,
  from = comparison.origin,
): BlockTally {
  const tally = new BlockTally(comparison, subject, loses);
  const stay = loses ? subject.old : subject.new;
  if (!stay) return tally;
  const asked = { ...stay, call: loses ? subject.is : subject.was };
  for (const [slot, ids] of craneSlots(tally.opposite, stay, from)) {
    const kept = tally.blocking.cranesOn(stay, slot);
    const cranes = ids.filter((crane) => !kept.includes(crane));
    const weightMs = (comparison.slotMs * cranes.length) / ids.length;
    if (cranes.length > 0) blame(tally, asked, slot, { cranes, wanted: ids.length }, weightMs);
  }
  return tally;
}

function isStop(view: PlanView, stay: PlannedStay, slot: number): boolean {
  const block = view.limitBlock(stay, 'cranes', slot, 1);
  return block?.code === 'limit' && block.limit.count === 0;
}

/** The time that a stay loses to stops, and its mean number of cranes in the rest. */
export function craneUse(view: PlanView, stay: PlannedStay, origin: number) {
  const slots = [...craneSlots(view, stay, origin)];
  const worked = slots.filter(([slot, ids]) => ids.length > 0 || !isStop(view, stay, slot));
  return {
    stoppedMs: (slots.length - worked.length) * view.slotMs,
    workedMs: worked.length * view.slotMs,
    mean: sum(worked.map(([, ids]) => ids.length)) / Math.max(1, worked.length),
  };
}

/**
 * The same slots, but for a last one with fewer cranes, which it has only because it needs no more.
 */
function withoutTail(slots: Map<number, string[]>): Map<number, string[]> {
  const all = [...slots];
  const [last, before] = [all.at(-1), all.at(-2)];
  return new Map(last && before && last[1].length < before[1].length ? all.slice(0, -1) : all);
}

/** Slot by slot, what the new stay has fewer or more cranes than the old one for. */
function slotFactors(comparison: Comparison, subject: ReplannedCall, usual: number): Factor[] {
  const { earlierView, laterView, origin, slotMs } = comparison;
  const { was, is, old, new: stay, moved } = subject;
  const loses = subject.growthMs > 0;
  const speed = (cranes: number) => cranes ** comparison.later.terminal.craneInterference;
  const oldSlots = withoutTail(craneSlots(earlierView, old, origin));
  const newSlots = craneSlots(laterView, stay, origin);
  const fullest = [...oldSlots.values()].toSorted((a, b) => b.length - a.length).at(0) ?? [];
  const fitting = fittingCranes(laterView, stay);
  const held = { ...stay, call: loses ? is : was };
  const mostCranes = ({ work }: Call) => ('moves' in work ? work.maxCranes : 0);

  const tally = new BlockTally(comparison, subject, loses);
  let cappedMs = 0;
  for (const [slot, has] of loses ? withoutTail(newSlots) : newSlots) {
    const had = oldSlots.get(slot);
    const count = had?.length ?? usual;
    const lostMs = (slotMs * (speed(count) - speed(has.length))) / speed(Math.max(1, usual));
    const weightMs = loses ? lostMs : -lostMs;
    const stoppedInBoth = isStop(earlierView, stay, slot) && isStop(laterView, stay, slot);
    if (weightMs <= 0 || stoppedInBoth) continue;
    const wanted = loses ? Math.ceil(count) : has.length;
    if (wanted > mostCranes(held.call) && has.length >= mostCranes(held.call)) {
      cappedMs += weightMs;
      continue;
    }
    const lost = moved ? nextToItsOwn(fitting, has, wanted - has.length) : (had ?? fullest);
    const cranes = loses
      ? lost.filter((crane) => !has.includes(crane))
      : has.filter((crane) => moved || !had?.includes(crane));
    blame(tally, held, slot, { cranes, wanted }, weightMs);
  }
  // A stop that is lifted would have gone on after the new stay is over.
  for (const slot of loses ? [] : oldSlots.keys()) {
    const isLifted = isStop(earlierView, old, slot) && !isStop(laterView, stay, slot);
    if (isLifted && !newSlots.has(slot)) blame(tally, old, slot, { cranes: [], wanted: 1 }, slotMs);
  }

  if (cappedMs === 0) return tally.factors();
  const text = `it may now have ${counted(mostCranes(is), 'crane')} at most, not ${mostCranes(was)}`;
  const which = `may have ${loses ? 'fewer' : 'more'} cranes`;
  return [revision(comparison, subject, text, which, cappedMs), ...tally.factors()];
}

/** Why the new stay is worked by fewer cranes than the old one, or by more. */
export function craneFactors(comparison: Comparison, subject: ReplannedCall): Factor[] {
  const { earlierView, laterView, origin } = comparison;
  const { was, is, old, new: stay } = subject;
  if (!('moves' in was.work && 'moves' in is.work)) return [];
  const sign = Math.sign(subject.growthMs);
  const oldUse = craneUse(earlierView, old, is.berthed ? origin : old.from);
  const newUse = craneUse(laterView, stay, origin);
  const factors = slotFactors(comparison, subject, oldUse.mean || was.work.maxCranes);

  // What those do not account for is told in sum.
  const toldMs = sum(factors.map(({ weightMs }) => weightMs));
  const stoppedMs = sign * (newUse.stoppedMs - oldUse.stoppedMs);
  if (stoppedMs > 0) {
    const change = `${durationLabel(stoppedMs)} ${sign > 0 ? 'more' : 'less'}`;
    const text = `its cranes are stopped for ${change} of its stay`;
    factors.push(circumstance(text, stoppedMs - toldMs));
  }
  const [had, has] = [oldUse.mean, newUse.mean].map((mean) => Number(mean.toFixed(1)));
  if (had > 0 && sign * (had - has) > 0) {
    const speed = (has / had) ** comparison.later.terminal.craneInterference;
    const weightMs = sign * newUse.workedMs * (1 - speed);
    const average = `on average${is.berthed ? ' from now on' : ''}`;
    const text = `it has ${counted(has, 'crane')} ${average}, not ${had}`;
    factors.push(circumstance(text, Math.max(weightMs - toldMs, SLIGHT_MS)));
  }
  return factors;
}
