import type { Assignment, Plan, PreviousAssignment, Scenario } from '#contracts';
import { byCall, isSameStay } from './trade-off.js';

export type Pin = Pick<PreviousAssignment, 'call' | 'quay' | 'positionM' | 'start'>;

/** One to pin the calls that differ, one for those that then move, and one for their neighbours. */
const ADOPTION_ROUNDS = 3;

/** A pin for each call that `wanted` has at another place or start than `assignments`. */
export function pinsFor(
  { calls }: Scenario,
  wanted: Plan,
  assignments: PreviousAssignment[],
): Pin[] {
  const berthed = new Set(calls.filter((call) => call.berthed).map(({ id }) => id));
  const others = byCall(assignments);
  return wanted.assignments
    .filter(
      (stay) =>
        !berthed.has(stay.call) &&
        !(others.has(stay.call) && isSameStay(stay, others.get(stay.call)!)),
    )
    .map(({ call, quay, positionM, start }) => ({ call, quay, positionM, start }));
}

/**
 * Rehearses the adoption of `wanted`: pins the calls that differ from the plan in force, and
 * replans as the daemon will. A call that the replan then moves is pinned too and, if that happens
 * again, so are its neighbours in time. The replan starts from `wanted`, so that a short search
 * stands for a longer one. Pins hold no cranes, so the plan to offer is the rehearsal's.
 *
 * Undefined if the pins do not give it.
 */
export async function rehearseAdoption(
  scenario: Scenario,
  current: PreviousAssignment[],
  wanted: Plan,
  replan: (scenario: Scenario, warmStart: PreviousAssignment[]) => Promise<Plan>,
): Promise<{ plan: Plan; pins: Pin[] } | undefined> {
  const pins = new Map<string, Pin>();
  let loose = pinsFor(scenario, wanted, current);
  for (let round = 1; round <= ADOPTION_ROUNDS; round++) {
    for (const pin of loose) pins.set(pin.call, pin);
    const calls = scenario.calls.map((call) => {
      const pin = pins.get(call.id);
      return pin
        ? { ...call, pin: { quay: pin.quay, positionM: pin.positionM, start: pin.start } }
        : call;
    });
    const plan = await replan({ ...scenario, calls, previous: current }, wanted.assignments);
    loose = pinsFor(scenario, wanted, plan.assignments);
    if (loose.length === 0) {
      // A new pin hides an old one that could not be kept, but the plan is offered for the scenario
      // as it is.
      const hidden = wanted.warnings.filter(
        ({ code, call }) => code === 'pin-broken' && call !== undefined && pins.has(call),
      );
      return {
        plan: { ...plan, warnings: [...plan.warnings, ...hidden] },
        pins: [...pins.values()],
      };
    }
    if (loose.every(({ call }) => pins.has(call))) return undefined;
    if (round > 1) loose = pinsFor(scenario, alongsideWith(wanted, loose), []);
  }
  return undefined;
}

/** The part of a plan that is alongside while one of these calls is, or just before or after. */
function alongsideWith(plan: Plan, pins: Pin[]): Plan {
  const pinned = new Set(pins.map(({ call }) => call));
  const spans = plan.assignments
    .filter(({ call }) => pinned.has(call))
    .map(({ start, end }) => ({ startMs: Date.parse(start), endMs: Date.parse(end) }))
    .sort((a, b) => a.startMs - b.startMs);
  // Each span takes the latest end so far. The ends then rise too, and can be bisected.
  for (let at = 1; at < spans.length; at++)
    spans[at].endMs = Math.max(spans[at].endMs, spans[at - 1].endMs);
  const meetsOne = ({ start, end }: Assignment) => {
    const startMs = Date.parse(start);
    let [first, past] = [0, spans.length];
    while (first < past) {
      const middle = (first + past) >> 1;
      if (spans[middle].endMs < startMs) first = middle + 1;
      else past = middle;
    }
    return first < spans.length && spans[first].startMs <= Date.parse(end);
  };
  return { ...plan, assignments: plan.assignments.filter(meetsOne) };
}
