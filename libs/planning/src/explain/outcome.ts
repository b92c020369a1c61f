import { type Cost, formatTime, WEIGHT_NAMES, WEIGHTS } from '#contracts';
import { costOfStay } from '../verify/cost.js';
import { windowTermsOf } from '../verify/window-terms.js';
import type { PlannedStay } from '../planned-stay.js';
import type { ChangedCall, Comparison } from './comparison.js';
import { shiftLabel } from './wording.js';

/** The old stay and the new, both priced by today's facts. */
function costsOf(
  { laterView, origin }: Comparison,
  { is, old, new: stay }: ChangedCall,
): [Cost, Cost] | undefined {
  if (!is || !old || !stay) return undefined;
  const cranes = old.assignment.cranes
    .filter(({ until }) => Date.parse(until) > origin)
    .map((shift) => ({ ...shift, from: formatTime(Math.max(origin, Date.parse(shift.from))) }));
  const former = { ...old, call: is, assignment: { ...old.assignment, cranes } };
  return [costOfStay(laterView.rules, former), costOfStay(laterView.rules, stay)];
}

/** How much less the call's own stay costs. A place outweighs any cost. */
export function savingOf(comparison: Comparison, subject: ChangedCall): number {
  const costs = costsOf(comparison, subject);
  if (costs) return costs[0].total - costs[1].total;
  return subject.after ? Number.MAX_VALUE : -Number.MAX_VALUE;
}

/** Such as "lies 200 m nearer its preferred position". */
export function placeGain({ is, old, new: stay, moved }: ChangedCall): string | undefined {
  const preferred = is?.preferred;
  if (!moved || !old || !stay || !preferred || stay.quay.id !== preferred.quay) return undefined;
  if (old.quay.id !== preferred.quay) return 'lies at its preferred quay';
  const offM = ({ hull }: PlannedStay) =>
    Math.abs(hull.fromM - (preferred.positionM ?? hull.fromM));
  const nearerM = Math.round(offM(old) - offM(stay));
  return nearerM > 0 ? `lies ${nearerM} m nearer its preferred position` : undefined;
}

/** What a call gains, to follow its name, if it gains anything. */
export function gainOf(comparison: Comparison, subject: ChangedCall): string | undefined {
  const { was, is, before, after, delayMs, growthMs } = subject;
  if (!before || !after || !is) return was && after ? 'now has a place' : undefined;
  const laterMs = delayMs + growthMs;
  if (laterMs < 0) {
    const { due } = windowTermsOf(comparison.later.terminal, is);
    const inTime = Date.parse(after.end) <= due && due < Date.parse(before.end);
    return `sails ${shiftLabel(laterMs)}${inTime ? ' and so on time' : ''}`;
  }
  if (delayMs < 0 && laterMs === 0 && !is.berthed) return `berths ${shiftLabel(delayMs)}`;
  return placeGain(subject);
}

/** The same, or else the weight in which a call that is otherwise no better off costs less. */
export function gainOrSavingOf(comparison: Comparison, subject: ChangedCall): string | undefined {
  const gain = gainOf(comparison, subject);
  if (gain) return gain;
  const [had, has] = costsOf(comparison, subject) ?? [];
  if (!had || !has || has.total >= had.total - 1e-9) return undefined;
  const fall = (name: keyof Cost) => (had[name] ?? 0) - (has[name] ?? 0);
  const [most] = WEIGHT_NAMES.toSorted((one, other) => fall(other) - fall(one));
  return `costs less in ${WEIGHTS[most].label.toLowerCase()}`;
}

/** What becomes of a call, in a few words that follow its name. */
export function outcomeOf(comparison: Comparison, subject: ChangedCall): string {
  const { is, after, moved, delayMs, growthMs } = subject;
  if (!after || !is) return is ? 'loses its place' : 'leaves the plan';
  if (!subject.was) return 'is new to the plan';
  if (delayMs + growthMs > 0) {
    const missed = windowTermsOf(comparison.later.terminal, is).missedByMs > 0;
    return `${missed ? 'has missed its window and ' : ''}sails ${shiftLabel(delayMs + growthMs)}`;
  }
  return gainOf(comparison, subject) ?? (moved ? 'moves and sails as planned' : 'sails as planned');
}
