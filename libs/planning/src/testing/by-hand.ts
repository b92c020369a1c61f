import { formatTime, HOUR_MS, parseScenario } from '#contracts';
import { verifyPlan } from '../index.js';

/** Hours after Monday 4 January 2027, 00:00 UTC. */
export const at = (hours) => formatTime(Date.UTC(2027, 0, 4) + hours * HOUR_MS);

export const QUAY = { id: 'Q', lengthM: 600, cranes: [{ id: 'K1' }, { id: 'K2' }, { id: 'K3' }] };

/** One-hour slots, in which each crane does 10 moves. */
export const terminal = (rest = {}) => ({
  id: 'north',
  slotMinutes: 60,
  movesPerCraneHour: 10,
  craneInterference: 1,
  quays: [QUAY],
  ...rest,
});

export const call = (id, rest = {}) => ({
  id,
  vessel: { lengthM: 200 },
  eta: at(0),
  work: { hours: 4 },
  ...rest,
});

export const scenario = (calls, { terminal: settings = {}, ...rest } = {}) =>
  parseScenario({ now: at(0), terminal: terminal(settings), calls, ...rest });

export const shift = (from, until, ...ids) => ({ from: at(from), until: at(until), ids });

export const stay = (id, positionM, start, end, cranes = [], rest = {}) => ({
  call: id,
  quay: 'Q',
  positionM,
  start: at(start),
  end: at(end),
  cranes,
  ...rest,
});

export const plan = (assignments, rest = {}) => ({
  assignments,
  unplaced: [],
  warnings: [],
  ...rest,
});

/** A scenario with a plan that is valid for it, priced by the verifier. */
export function solved(given, assignments, rest = {}) {
  const { faults, costByTerm } = verifyPlan(given, plan(assignments, rest));
  if (faults.length > 0) throw new Error(`the test's own plan is not valid: ${faults.join('; ')}`);
  const priced = assignments.map((each) => ({
    workEnd: each.end,
    ...each,
    cost: verifyPlan(given, plan([each])).costByTerm,
  }));
  return { scenario: given, plan: { ...plan(priced, rest), cost: costByTerm, bound: null } };
}
