// What the tests of claims and of grounds both read from the evidence.

export const ms = Date.parse;
export const json = JSON.stringify;
export const ids = (list) => list.split(/, | and /);
export const near = (stated, right) => Math.abs(Number(stated.replaceAll(',', '')) - right) <= 0.51;
export const amountOf = ({ work }, { assignment }) =>
  work.moves ?? work.hours ?? work.hoursByBerth[assignment.berth];
export const rateOf = ({ terminal }, { work }) =>
  work.movesPerCraneHour ?? terminal.movesPerCraneHour;
export const readyOf = ({ earliest, eta }) => ms(earliest ?? eta);
export const outages = (e, side, crane) =>
  side.outages.filter((each) => each.crane === crane && e.overlaps(each));
export const limitOf = (side, id) =>
  [...(side.terminal.limits ?? []), ...(side.limits ?? [])].find((each) => each.id === id);
export const closes = (e, side, id, stay) =>
  side.closures.find(
    (each) =>
      each.id === id &&
      each.quay === stay.quay.id &&
      e.overlaps(each) &&
      !(each.toM <= stay.taken.fromM) &&
      !(each.fromM >= stay.taken.toM),
  );
export const differ = (e, read) => json(read(e.earlier)) !== json(read(e.later));
export const newTide = (e) => differ(e, ({ terminal }) => terminal.tide);
/** Between them the two would have been in each other's way, had only the second changed. */
export const pushes = (other, e) =>
  other.later.isInTheWay(other.id, e.old && { ...e.old, ...widened(e, e.old, e.is) }, e.period);
export const widened = (_, { taken }, { vessel }) => ({
  taken: { ...taken, toM: Math.max(taken.toM, taken.fromM + (vessel?.lengthM ?? 0)) },
});
