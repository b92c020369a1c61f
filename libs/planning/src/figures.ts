import { type Figures, HOUR_MS, type Plan, type Scenario } from '#contracts';
import { firstSlotOf } from './time.js';
import { craneHoursOf } from './verify/cost.js';
import { windowTermsOf } from './verify/window-terms.js';
import { plannedStaysOf } from './planned-stay.js';

/** A vessel is berthed on arrival if it waits no longer than this. */
export const ON_ARRIVAL_HOURS = 2;

export const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
export const tidy = (amount: number) => Number(amount.toFixed(6));

/**
 * Use of quay and cranes is measured from the first slot to the last departure. `fcfs` is that
 * method's plan for the same scenario.
 */
export function figuresOf(
  scenario: Scenario,
  plan: Pick<Plan, 'assignments' | 'cost' | 'bound'>,
  { changes, fcfs }: { changes: unknown[]; fcfs?: Pick<Plan, 'assignments' | 'cost'> },
): Figures {
  const { terminal } = scenario;
  const { quays } = terminal;
  const { cost, bound } = plan;
  const origin = firstSlotOf(scenario).from;
  const stays = plannedStaysOf(scenario, plan.assignments);
  const waits = stays.map(({ call, from }) => Math.max(0, from - Date.parse(call.eta)) / HOUR_MS);
  const spanHours = (Math.max(origin, ...stays.map(({ until }) => until)) - origin) / HOUR_MS;
  const share = (used: number, capacity: number) =>
    spanHours === 0 ? 0 : tidy(Math.min(1, used / (capacity * spanHours)));
  const metreHours = sum(
    stays.map(
      ({ taken, from, until }) =>
        ((taken.toM - taken.fromM) * (until - Math.max(from, origin))) / HOUR_MS,
    ),
  );
  const metres = sum(
    quays.map(({ berths, lengthM }) =>
      berths ? sum(berths.map(({ fromM, toM }) => toM - fromM)) : lengthM,
    ),
  );
  const cranes = sum(quays.map((quay) => quay.cranes?.length ?? 0));
  return {
    gap:
      bound === null
        ? null
        : cost.total > 0
          ? tidy(Math.max(0, cost.total - bound) / cost.total)
          : 0,
    waitingHours: tidy(sum(waits)),
    lateDepartures: stays.filter(({ call, until }) => until > windowTermsOf(terminal, call).due)
      .length,
    berthOnArrivalRate:
      waits.length > 0
        ? tidy(waits.filter((hours) => hours <= ON_ARRIVAL_HOURS).length / waits.length)
        : null,
    quayUse: share(metreHours, metres),
    craneUse: cranes > 0 ? share(sum(stays.map(craneHoursOf)), cranes) : null,
    callsChanged: changes.length,
    // Plans that place different numbers of calls cannot be compared by cost.
    savingOverFcfs:
      fcfs?.assignments.length === plan.assignments.length
        ? tidy(fcfs.cost.total - cost.total)
        : null,
  };
}
