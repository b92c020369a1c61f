// What a site costs a call, what stands in its way there, and which cranes can work it.
import { cellsInReach, hullAt, widthOf } from './sites.js';

export function siteOf(context, call, weights, before, site) {
  const { scenario, clock } = context;
  const { terminal } = scenario;
  const { quay, hulls } = site;
  const { work } = call;
  const preferred = call.berthed ? undefined : call.preferred;
  const homeM = preferred?.quay === quay.id ? preferred.positionM : undefined;
  const home = quay.berths?.findIndex(({ fromM, toM }) => fromM <= homeM && homeM < toM) ?? -1;
  const berthsOff = (home < 0 ? [] : hulls[0].berths).map((berth) =>
    Math.abs(quay.berths.indexOf(berth) - home),
  );
  // What each cell of distance from a position adds. At a berth, a cell is taken as a grid step.
  const pull = (positionM, per100M, movesPer100M) => ({
    at: hulls[0].cell + (positionM - hulls[0].fromM) / quay.gridM,
    cost: (per100M * quay.gridM) / 100,
    moves: (movesPer100M * quay.gridM) / 100,
  });
  const extraMoves = (work.moves ?? 0) * terminal.extraWorkPer100M;
  const hoursByBerth = work.hoursByBerth ?? {};
  const hours =
    work.hours ??
    hoursByBerth[hulls[0].berths?.[0]?.id] ??
    Math.max(0, ...Object.values(hoursByBerth));
  return {
    quay: terminal.quays.indexOf(quay),
    cells: hulls.map(({ cell }) => cell),
    positionsM: hulls.map(({ fromM }) => fromM),
    width: widthOf(site),
    slots: clock.slotsOf(hours * 60),
    cost:
      (preferred && preferred.quay !== quay.id ? weights.otherQuay : 0) +
      (before && before.quay !== quay.id ? (weights.per100MShifted * quay.lengthM) / 100 : 0),
    slotCost:
      berthsOff.reduce((sum, off) => sum + off, 0) * weights.offBerthPerHour * clock.slotHours,
    pulls: [
      ...(homeM === undefined ? [] : [pull(homeM, weights.offPositionPer100M, extraMoves)]),
      ...(before?.quay === quay.id ? [pull(before.positionM, weights.per100MShifted, 0)] : []),
    ],
    obstacles: call.berthed ? [] : obstaclesOf(context, site),
    cranes: work.moves ? usableCranes(context, work, site) : [],
  };
}

/** Closures and berthed vessels, each with the cells at which this hull would meet it. */
function obstaclesOf({ scenario, touched }, { quay, hulls }) {
  const cellsWhere = (meets) => hulls.filter(meets).map(({ cell }) => cell);
  const closures = scenario.closures
    .filter((closure) => closure.quay === quay.id)
    .map(({ fromM = 0, toM = Infinity, ...closure }) => ({
      ...touched(closure),
      cells: cellsWhere((hull) => hull.fromM < toM && fromM < hull.berthsToM),
    }))
    .filter(({ from, until }) => from < until);
  const vessels = scenario.calls
    .filter(({ berthed }) => berthed?.quay === quay.id)
    .map((call) => {
      const { fromM, takenToM } = hullAt(quay, call, call.berthed.positionM);
      const cells = cellsWhere((hull) => hull.fromM < takenToM && fromM < hull.takenToM);
      return { call: call.id, cells };
    });
  return [...closures, ...vessels].filter(({ cells }) => cells.length > 0);
}

/** Each with the cells that it reaches, and the fewer that it reaches while another is stuck. */
function usableCranes({ scenario, cranes, touched }, work, site) {
  return cranes.flatMap((crane, index) => {
    if (crane.quay !== site.quay || work.cranes?.includes(crane.id) === false) return [];
    const cells = cellsInReach(site, crane);
    const blocked = scenario.outages.flatMap(({ blocksAtM, ...outage }) => {
      const stuck = cranes.findIndex(({ id }) => id === outage.crane);
      if (blocksAtM === undefined || cranes[stuck].quay !== site.quay) return [];
      const left = cellsInReach(site, crane, ...(stuck < index ? [blocksAtM] : [0, blocksAtM]));
      return left.length < cells.length ? [{ ...touched(outage), cells: left }] : [];
    });
    return cells.length > 0 ? [{ crane: index, cells, blocked }] : [];
  });
}
