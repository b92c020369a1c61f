import { formatTime } from '#contracts';
import { verifyPlan } from '#planning';
import { clockOf, cranesOf } from './problem.js';

/** A solution as a plan. Its cost is the verifier's, and the benchmark checks its rules. */
export function planOf(scenario, problem, stays, figures) {
  const { msOf } = clockOf(scenario);
  const timeOf = (slot) => formatTime(msOf(slot));
  const cranes = cranesOf(scenario.terminal);
  const placed = problem.calls.map((call) => {
    const stay = stays[call.id];
    const site = call.sites.find(({ cells }) => cells.includes(stay.cell));
    return { ...stay, call, site };
  });
  const namesAt = problem.named ? (stay, slot) => stay.cranes[slot] : namer(problem, placed);
  const assignments = placed.map((stay) => {
    const { call, site, cell, start, end } = stay;
    const berthed = scenario.calls.find(({ id }) => id === call.id).berthed;
    return {
      call: call.id,
      quay: scenario.terminal.quays[site.quay].id,
      positionM: site.positionsM[site.cells.indexOf(cell)],
      start: berthed?.at ?? timeOf(start),
      workEnd: timeOf(end - call.unmooring),
      end: timeOf(end),
      cranes: Object.keys(stay.cranes).map((slot) => ({
        from: timeOf(Number(slot)),
        until: timeOf(Number(slot) + 1),
        ids: namesAt(stay, Number(slot)).map((crane) => cranes[crane].id),
      })),
    };
  });
  const unplaced = scenario.calls
    .filter(({ id }) => !stays[id])
    .map(({ id }) => ({ call: id, reason: 'it fits nowhere' }));
  const costOf = (some) => {
    const calls = scenario.calls.filter(({ id }) => some.some(({ call }) => call === id));
    const plan = { assignments: some, unplaced: [], warnings: [] };
    return verifyPlan({ ...scenario, calls }, plan).costByTerm;
  };
  return {
    assignments: assignments.map((assignment) => ({ ...assignment, cost: costOf([assignment]) })),
    unplaced,
    warnings: [],
    cost: costOf(assignments),
    bound: null,
    optimal: false,
    solver: { method: 'cp-sat', iterations: 0, ...figures },
  };
}

/** Where cranes were only counted, the vessels take those in service in quay order. */
function namer({ quays, outages }, placed) {
  return (stay, slot) => {
    const isOut = (crane) =>
      outages.some(
        (outage) => outage.crane === crane && outage.from <= slot && slot < outage.until,
      );
    const taken = placed
      .filter(({ site, cell }) => site.quay === stay.site.quay && cell < stay.cell)
      .reduce((sum, other) => sum + (other.cranes[slot]?.length ?? 0), 0);
    const inService = quays[stay.site.quay].cranes.filter((crane) => !isOut(crane));
    return inService.slice(taken, taken + stay.cranes[slot].length);
  };
}
