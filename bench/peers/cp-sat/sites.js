// A site is somewhere that a call may lie: one berth, or a continuous quay with a choice of cells.
// A cell is a berth or a step of the grid, and the cells of all quays are numbered in one row.

const LEAST_REACH_M = 30;
export const cellCountOf = (quay) =>
  quay.berths?.length ?? Math.ceil((quay.lengthM + quay.clearanceM) / quay.gridM);
const range = (length) => Array.from({ length }, (_, at) => at);

function firstCellOf(terminal, quay) {
  const before = terminal.quays.slice(0, terminal.quays.indexOf(quay));
  return before.reduce((sum, each) => sum + cellCountOf(each), 0);
}

/** What a vessel takes with its low end at a position. `takenToM` includes its clearance. */
export function hullAt(quay, { vessel }, fromM) {
  const first = quay.berths?.find((berth) => berth.fromM <= fromM && fromM < berth.toM);
  const toM = vessel?.lengthM ? fromM + vessel.lengthM : (first?.toM ?? Infinity);
  const berths = quay.berths?.filter((berth) => berth.fromM < toM && fromM < berth.toM);
  const berthsToM = Math.max(toM, berths?.at(-1)?.toM ?? 0);
  return { fromM, toM, berths, berthsToM, takenToM: berths ? berthsToM : toM + quay.clearanceM };
}

function mayLie(quay, { vessel, allowed, pin, work }, { fromM, toM, berths }) {
  const draftM = Math.max(vessel?.draftM ?? 0, vessel?.departureDraftM ?? 0);
  const holds = (stretch) =>
    stretch.quay === quay.id && (stretch.fromM ?? 0) <= fromM && toM <= (stretch.toM ?? Infinity);
  return (
    toM <= (berths?.at(-1).toM ?? quay.lengthM) &&
    (berths ?? []).every((berth, at) => at === 0 || berths[at - 1].toM === berth.fromM) &&
    (berths ?? [quay]).every(({ depthM = quay.depthM ?? Infinity }) => draftM <= depthM) &&
    (allowed?.some(holds) ?? true) &&
    (pin?.quay ?? quay.id) === quay.id &&
    (pin?.positionM ?? fromM) === fromM &&
    (!work.hoursByBerth || Object.hasOwn(work.hoursByBerth, berths?.[0].id)) &&
    (!work.moves || quay.cranes?.length >= work.minCranes)
  );
}

/** For each site of a call, its quay and the hull at each of its cells. */
export function sitesOf(terminal, call) {
  return terminal.quays.flatMap((quay) => {
    const firstCell = firstCellOf(terminal, quay);
    if (call.berthed) {
      const { positionM } = call.berthed;
      const at = quay.berths?.findLastIndex(({ fromM }) => fromM <= positionM);
      const cell = firstCell + (at ?? Math.floor(positionM / quay.gridM));
      const hulls = [{ cell, ...hullAt(quay, call, positionM) }];
      return quay.id === call.berthed.quay ? [{ quay, hulls }] : [];
    }
    const marks =
      quay.berths?.map(({ fromM }) => fromM) ??
      range(cellCountOf(quay)).map((at) => at * quay.gridM);
    const hulls = marks
      .map((fromM, at) => ({ cell: firstCell + at, ...hullAt(quay, call, fromM) }))
      .filter((hull) => mayLie(quay, call, hull));
    if (quay.berths) return hulls.map((hull) => ({ quay, hulls: [hull] }));
    return hulls.length > 0 ? [{ quay, hulls }] : [];
  });
}

export function widthOf({ quay, hulls: [{ berths, fromM, takenToM }] }) {
  return berths?.length ?? Math.ceil((takenToM - fromM) / quay.gridM - 1e-9);
}

/** The cells at which a crane reaches the hull, if it can go no further than `fromM` and `toM`. */
export function cellsInReach({ hulls }, crane, fromM = 0, toM = Infinity) {
  const reachedM = (hull) =>
    Math.min(hull.toM, crane.toM ?? Infinity, toM) - Math.max(hull.fromM, crane.fromM ?? 0, fromM);
  return hulls.filter((hull) => reachedM(hull) >= LEAST_REACH_M).map(({ cell }) => cell);
}
