import { expect } from 'vitest';
import { parseScenario } from '#contracts';
import { verifyPlan } from '#planning';
import { solve } from '../solve/solve.js';

const MIDNIGHT = Date.parse('2027-03-01T00:00:00Z');

export const at = (hours) =>
  new Date(MIDNIGHT + hours * 3_600_000).toISOString().replace('.000Z', 'Z');
export const hourOf = (time) => (Date.parse(time) - MIDNIGHT) / 3_600_000;
export const cranes = (count) =>
  Array.from({ length: count }, (_, index) => ({ id: `QC${index + 1}` }));

export function call(id, lengthM, eta, work, rest = {}) {
  return {
    id,
    eta: at(eta),
    work: typeof work === 'number' ? { hours: work } : work,
    ...rest,
    vessel: { lengthM, ...rest.vessel },
  };
}

/** One quay, hour slots, ten moves a crane-hour without interference, and a cost of 1 for each hour in port. */
export function smallScenario(quay, calls, { terminal = {}, ...rest } = {}) {
  return parseScenario({
    now: at(0),
    terminal: {
      id: 'small',
      slotMinutes: 60,
      movesPerCraneHour: 10,
      craneInterference: 1,
      costs: { waitPerHour: 1, alongsidePerHour: 1 },
      quays: [{ id: 'Q', ...quay }],
      ...terminal,
    },
    calls,
    ...rest,
  });
}

/** Solves and verifies. `stays` has `[positionM, start hour, end hour]` for each call. */
export async function planned(scenario, options = {}) {
  const plan = await solve(scenario, { method: 'vns', iterations: 3000, ...options });
  expect(verifyPlan(scenario, plan).faults).toEqual([]);
  const stays = Object.fromEntries(
    plan.assignments.map(({ call, positionM, start, end }) => [
      call,
      [positionM, hourOf(start), hourOf(end)],
    ]),
  );
  const shiftsOf = (id) =>
    plan.assignments
      .find(({ call }) => call === id)
      .cranes.map(({ from, until, ids }) => [hourOf(from), hourOf(until), ...ids]);
  return { ...plan, stays, shiftsOf };
}
