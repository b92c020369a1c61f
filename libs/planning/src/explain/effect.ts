import type { Assignment, Scenario } from '#contracts';
import { durationLabel } from '../chart/index.js';
import type { Case, Comparison } from './comparison.js';

export function listed(items: string[]): string {
  return items.length <= 1
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export function placeLabel({ later }: Comparison, { berth, quay, positionM }: Assignment): string {
  if (berth !== undefined) return `berth ${berth}`;
  return later.terminal.quays.length === 1 && later.terminal.quays[0].id === quay
    ? `${positionM} m`
    : `${positionM} m on quay ${quay}`;
}

/** Such as "3 h later". */
export function shiftLabel(before: string, after: string): string {
  const laterMs = Date.parse(after) - Date.parse(before);
  return `${Math.abs(laterMs) < 30_000 ? 'moments' : durationLabel(Math.abs(laterMs))} ${laterMs > 0 ? 'later' : 'earlier'}`;
}

function cranesEffect(
  { origin, earlier, later }: Comparison,
  before: Assignment,
  after: Assignment,
): string {
  const inRailOrder = ({ terminal }: Scenario, { cranes }: Assignment) => {
    const used = new Set(
      cranes.filter(({ until }) => Date.parse(until) > origin).flatMap(({ ids }) => ids),
    );
    return terminal.quays
      .flatMap((quay) => quay.cranes ?? [])
      .flatMap(({ id }) => (used.has(id) ? [id] : []));
  };
  const [had, has] = [inRailOrder(earlier, before), inRailOrder(later, after)];
  const gained = listed(has.filter((id) => !had.includes(id)));
  const lost = listed(had.filter((id) => !has.includes(id)));
  if (gained && lost) return `keeps its times but gets ${gained} instead of ${lost}`;
  if (gained || lost)
    return `keeps its times but ${gained ? `also gets ${gained}` : `works without ${lost}`}`;
  return 'keeps its times but has its crane shifts rearranged';
}

/** What happens to a call, to follow its name. */
export function effectOf(comparison: Comparison, { kind, before, after, is }: Case): string {
  if (!after) return is ? 'loses its place' : 'leaves the plan';
  const place = placeLabel(comparison, after);
  if (!before)
    return `${is?.berthed ? 'lies' : 'is planned'} at ${place} from ${comparison.time(after.start)} to ${comparison.time(after.end)}`;
  if (kind === 'cranes') return cranesEffect(comparison, before, after);

  const from =
    before.quay === after.quay && before.berth === undefined
      ? `${before.positionM} m`
      : placeLabel(comparison, before);
  const parts = kind === 'moved' ? [`moves from ${from} to ${place}`] : [];
  const [startShift, endShift] = (['start', 'end'] as const).map(
    (edge) => Date.parse(after[edge]) - Date.parse(before[edge]),
  );
  const berths = startShift !== 0 && !is?.berthed;
  if (berths)
    parts.push(`berths ${shiftLabel(before.start, after.start)} (${comparison.time(after.start)})`);
  if (endShift !== 0 && !(berths && endShift === startShift))
    parts.push(`sails ${shiftLabel(before.end, after.end)} (${comparison.time(after.end)})`);
  return (
    listed(parts) || `keeps its sailing time (${comparison.time(after.end)}) but has a new start`
  );
}
