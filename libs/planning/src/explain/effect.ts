import { craneRunsOf } from '../crane-shifts.js';
import type { ChangedCall, Comparison, ReplannedCall } from './comparison.js';
import { craneTimeGained } from './factors/cranes.js';
import { railOf } from './plan-view.js';
import { listed, shiftLabel } from './wording.js';

function cranesEffect(comparison: Comparison, subject: ReplannedCall): string {
  const { old, new: stay } = subject;
  const [had, has] = [old, stay].map(
    ({ assignment }) =>
      new Set(craneRunsOf(assignment.cranes, comparison.origin).map(({ crane }) => crane)),
  );
  const gainedMs = craneTimeGained(comparison, subject);
  const rail = [...new Set([...railOf(stay.quay), ...railOf(old.quay)])];
  const those = (test: (crane: string) => boolean) => listed(rail.filter(test));
  const kept = (crane: string) => had.has(crane) && has.has(crane);
  const gained = those((crane) => has.has(crane) && !had.has(crane));
  const lost = those((crane) => had.has(crane) && !has.has(crane));
  const longer = those((crane) => kept(crane) && (gainedMs.get(crane) ?? 0) > 0);
  const shorter = those((crane) => kept(crane) && (gainedMs.get(crane) ?? 0) < 0);
  const parts = [
    gained
      ? lost
        ? `gets ${gained} instead of ${lost}`
        : `also gets ${gained}`
      : longer && `has ${longer} for longer`,
    lost ? !gained && `works without ${lost}` : shorter && `has ${shorter} for less time`,
  ].filter((part) => typeof part === 'string' && part !== '') as string[];
  return `keeps its times but ${listed(parts) || 'has its cranes at other hours'}`;
}

/** Such as "berth B1 is now called N1", if the place has only a new name. */
export function renaming({ before, after, moved }: ChangedCall): string | undefined {
  if (!before || !after || moved) return undefined;
  if (before.berth === after.berth)
    return before.quay === after.quay
      ? undefined
      : `quay ${before.quay} is now called ${after.quay}`;
  if (after.berth === undefined) return `its place is no longer called berth ${before.berth}`;
  return `${before.berth === undefined ? 'its place' : `berth ${before.berth}`} is now called ${after.berth}`;
}

/** What happens to a call, to follow its name. */
export function effectOf(comparison: Comparison, subject: ChangedCall): string {
  const { words, earlier } = comparison;
  const { kind, is, old, new: stay, moved, delayMs, growthMs } = subject;
  if (!stay) return is ? 'loses its place' : 'leaves the plan';
  const [start, end] = [words.time(stay.from), words.time(stay.until)];
  if (!old)
    return `${is?.berthed ? 'lies' : 'is planned'} at ${words.place(stay)} from ${start} to ${end}`;
  if (kind === 'cranes') return cranesEffect(comparison, subject as ReplannedCall);

  const parts = moved
    ? [`moves from ${words.place(old, earlier.terminal)} to ${words.place(stay)}`]
    : [];
  const berths = delayMs !== 0 && !is?.berthed;
  const laterMs = delayMs + growthMs;
  if (berths) parts.push(`berths ${shiftLabel(delayMs)} (${start})`);
  if (laterMs !== 0 && !(berths && growthMs === 0))
    parts.push(`sails ${shiftLabel(laterMs)} (${end})`);
  if (berths && laterMs === 0) parts.push('sails as planned');
  if (parts.length > 0) return listed(parts);
  return delayMs === 0
    ? 'stays where it is'
    : `keeps its sailing time (${end}) but has a new start`;
}
