import {
  type Assignment,
  type Change,
  type Cost,
  type EventRef,
  type Plan,
  type PlanChanged,
  type Scenario,
  WEIGHT_NAMES,
} from '#contracts';
import { durationLabel, localTimeLabel } from '#planning';
import { countLabel, numberLabel, tableLines } from './table.js';

const SHOWN_CAUSES = 4;

export function placeLabel({ quay, berth, positionM }: Assignment): string {
  return berth === undefined ? `${quay} ${positionM} m` : `berth ${berth}`;
}

export function costLabel({
  cost,
  bound,
  optimal,
}: Pick<Plan, 'cost' | 'bound'> & { optimal?: boolean }): string {
  const total = `cost ${numberLabel(cost.total)}`;
  if (optimal) return `${total}, proven optimal`;
  if (bound === null || cost.total === 0) return total;
  return `${total}, at most ${(Math.ceil((1000 * Math.max(0, cost.total - bound)) / cost.total) / 10).toFixed(1)}% from optimal`;
}

export function costTermsLabel(cost: Cost): string {
  return WEIGHT_NAMES.flatMap((name) =>
    cost[name] ? [`${name} ${numberLabel(cost[name])}`] : [],
  ).join(', ');
}

export function remarkLines({ unplaced, warnings }: Pick<Plan, 'unplaced' | 'warnings'>): string[] {
  return [
    ...unplaced.map(({ call, reason }) => `Unplaced ${call}: ${reason}`),
    ...warnings.map(({ code, message }) => `Warning (${code}): ${message}`),
  ];
}

/** The plan as a table in order of berthing, then what is unplaced, the warnings and the cost. */
export function planLines({ terminal, calls }: Scenario, plan: Plan): string[] {
  const callsById = new Map(calls.map((call) => [call.id, call]));
  const time = (instant: string) => localTimeLabel(instant, terminal.timeZone);
  const after = (mark: string | undefined, instant: string) =>
    mark !== undefined && Date.parse(instant) > Date.parse(mark)
      ? durationLabel(Date.parse(instant) - Date.parse(mark))
      : '';
  const rows = plan.assignments
    .toSorted((a, b) => Date.parse(a.start) - Date.parse(b.start) || a.positionM - b.positionM)
    .map((assignment) => {
      const { start, end, cranes, cost } = assignment;
      const call = callsById.get(assignment.call);
      const used = new Set(cranes.flatMap(({ ids }) => ids));
      const names = terminal.quays
        .flatMap((quay) => quay.cranes ?? [])
        .flatMap(({ id }) => (used.has(id) ? [id] : []));
      const state = call?.berthed ? 'berthed' : call?.pin ? 'pinned' : '';
      const stay = [time(start), time(end), after(call?.eta, start), after(call?.due, end)];
      return [
        assignment.call,
        call?.vessel?.name ?? '',
        state,
        placeLabel(assignment),
        ...stay,
        names.join(' '),
        cost.total,
      ];
    });
  const table = tableLines(
    ['Call', 'Vessel', 'State', 'Place', 'Berths', 'Sails', 'Waits', 'Late', 'Cranes', 'Cost'],
    rows,
  );
  const summary = `${countLabel(rows.length, 'call')} placed; ${costLabel(plan)}. Times are ${terminal.timeZone}.`;
  return [...table, ...(rows.length > 0 ? [''] : []), ...remarkLines(plan), summary];
}

export function changeLines(changes: Change[]): string[] {
  return changes.map(({ kind, reason }) => `  ${kind.padEnd(7)}  ${reason}`);
}

export function causesLabel(causes: EventRef[]): string {
  if (causes.length === 0) return 'no event';
  if (causes.length <= SHOWN_CAUSES)
    return causes.map(({ type, sequence }) => `${type} #${sequence}`).join(', ');
  const counts = new Map<string, number>();
  for (const { type } of causes) counts.set(type, (counts.get(type) ?? 0) + 1);
  return [...counts].map(([type, count]) => `${count} ${type}`).join(', ');
}

/** One version as a subscriber hears of it. */
export function versionLines(
  message: Omit<PlanChanged, 'previousVersion' | 'truncated'>,
): string[] {
  const { terminal, version, causes, changes } = message;
  return [
    `${terminal} version ${version}: ${countLabel(changes.length, 'change')} after ${causesLabel(causes)}; ${costLabel(message)}`,
    ...changeLines(changes),
    ...remarkLines(message).map((line) => `  ${line}`),
  ];
}
