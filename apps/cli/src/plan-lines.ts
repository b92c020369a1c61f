import {
  type Assignment,
  type Call,
  type Change,
  type Cost,
  eventName,
  type EventRef,
  placeLabel,
  type Plan,
  type PlanApproved,
  type PlanChanged,
  type Scenario,
  type Terminal,
  WEIGHT_NAMES,
  WEIGHTS,
} from '#contracts';
import { durationLabel, localTimeLabel } from '#planning';
import { countLabel, numberLabel, tableLines } from '#printing';
import { limitLines } from './limit-lines.js';
import { type Names, namesOf, vesselLabel } from './vessels.js';

const SHOWN_CAUSES = 4;

type Costed = Pick<Plan, 'cost' | 'bound'> & Partial<Pick<Plan, 'optimal' | 'unplaced'>>;

/** A bound says nothing of the calls that are left out, so such a plan is not called optimal. */
export function costLabel({ cost, bound, optimal, unplaced = [] }: Costed): string {
  const total = `cost ${numberLabel(cost.total)}`;
  if (unplaced.length > 0) return `${total} for the calls that are placed`;
  if (optimal) return `${total}, proven optimal`;
  if (bound === null || cost.total === 0) return total;
  const gapPerMille = Math.ceil((1000 * Math.max(0, cost.total - bound)) / cost.total);
  return `${total}, at most ${(gapPerMille / 10).toFixed(1)}% from optimal`;
}

export function costTermsLabel(cost: Cost): string {
  return WEIGHT_NAMES.flatMap((name) =>
    cost[name] ? `${WEIGHTS[name].label.toLowerCase()} ${numberLabel(cost[name])}` : [],
  ).join(', ');
}

export function remarkLines(plan: Pick<Plan, 'unplaced' | 'warnings'>, names?: Names): string[] {
  return [
    ...plan.unplaced.map(({ call, reason }) => `Unplaced ${vesselLabel(call, names)}: ${reason}`),
    ...plan.warnings.map(({ code, message }) => `Warning (${code}): ${message}`),
  ];
}

function cellsOf(assignment: Assignment, call: Call | undefined, terminal: Terminal) {
  const { start, end, cranes, cost } = assignment;
  const after = (mark: string | undefined, instant: string) => {
    const lateMs = mark === undefined ? 0 : Date.parse(instant) - Date.parse(mark);
    return lateMs > 0 ? durationLabel(lateMs) : '';
  };
  const used = new Set(cranes.flatMap(({ ids }) => ids));
  const alongTheQuay = terminal.quays.flatMap((quay) => quay.cranes ?? []).map(({ id }) => id);
  return {
    Call: assignment.call,
    Vessel: call?.vessel?.name ?? '',
    Line: call?.line ?? '',
    Service: call?.service ?? '',
    Voyage: call?.voyage ?? '',
    State: call?.berthed ? 'berthed' : call?.pin ? 'pinned' : '',
    Place: placeLabel(assignment, terminal, call?.vessel?.lengthM),
    Side: call?.side ?? '',
    Berths: localTimeLabel(start, terminal.timeZone),
    Sails: localTimeLabel(end, terminal.timeZone),
    Waits: after(call?.eta, start),
    Late: after(call?.due, end),
    Cranes: alongTheQuay.filter((id) => used.has(id)).join(' '),
    Cost: cost.total,
    Remarks: call?.remarks ?? '',
  };
}

const paragraph = (lines: string[]) => (lines.length > 0 ? [...lines, ''] : []);

/**
 * The plan as a table in order of berthing, then the limits, what is unplaced, the warnings and the
 * cost.
 */
export function planLines(scenario: Scenario, plan: Plan): string[] {
  const { terminal, calls } = scenario;
  const callsById = new Map(calls.map((call) => [call.id, call]));
  const rows = plan.assignments
    .toSorted((a, b) => Date.parse(a.start) - Date.parse(b.start) || a.positionM - b.positionM)
    .map((assignment) => cellsOf(assignment, callsById.get(assignment.call), terminal));
  const unplaced = plan.unplaced.length;
  const alarm = `${unplaced} of ${countLabel(rows.length + unplaced, 'call')} could not be placed.`;
  return [
    ...paragraph(unplaced > 0 ? [alarm] : []),
    ...paragraph(tableLines(Object.keys(rows[0] ?? {}), rows.map(Object.values))),
    ...paragraph(limitLines(scenario)),
    ...remarkLines(plan, namesOf(calls)),
    `${countLabel(rows.length, 'call')} placed; ${costLabel(plan)}. Times are ${terminal.timeZone}.`,
  ];
}

export function changeLines(changes: Change[]): string[] {
  return changes.map(({ kind, reason }) => `  ${kind.padEnd(7)}  ${reason}`);
}

export function causesLabel(causes: EventRef[]): string {
  if (causes.length === 0) return 'no event';
  if (causes.length <= SHOWN_CAUSES)
    return causes.map(({ type, sequence }) => `${eventName(type)} #${sequence}`).join(', ');
  const counts = new Map<string, number>();
  for (const { type } of causes) counts.set(type, (counts.get(type) ?? 0) + 1);
  return [...counts].map(([type, count]) => `${eventName(type)} ×${count}`).join(', ');
}

type Message = Omit<PlanChanged, 'previousVersion' | 'truncated'>;

function headingOf(message: Message | PlanApproved): string {
  const title = `${message.terminal} version ${message.version}`;
  const changes = countLabel(message.changes.length, 'change');
  if (!('approvedBy' in message))
    return `${title}: ${changes} after ${causesLabel(message.causes)}`;
  const { approvedBy, note, previousVersion } = message;
  const since = previousVersion === null ? '' : ` since version ${previousVersion}`;
  return `${title}, approved by ${approvedBy}${note ? ` (${note})` : ''}: ${changes}${since}`;
}

/** One version as a subscriber hears of it. */
export function versionLines(message: Message | PlanApproved, names?: Names): string[] {
  return [
    `${headingOf(message)}; ${costLabel(message)}`,
    ...changeLines(message.changes),
    ...remarkLines(message, names).map((line) => `  ${line}`),
  ];
}
