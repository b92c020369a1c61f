import { closedUntil, nextEnd, nextStart, stayCost } from './fairlead.js';
import { LinearModel, ones, range } from './linear-model.js';
import { absencePenalty, windowsOf } from './windows.js';

/** What HiGHS can presolve within a minute and the memory of 32-bit WebAssembly. */
const MAX_COLUMNS = 300_000;
const MAX_ENTRIES = 3_000_000;

/**
 * Fixed handling times as set partitioning: a 0-1 variable for each place and start of each call. Where a row for each cell and slot
 * would be too dense, each cell is a flow through time instead, which has the same relaxation.
 */
export function placementModel(problem, hint) {
  const model = new LinearModel();
  const windows = windowsOf(problem, hint);
  const { columns, exact } = chooseColumns(problem, hint, windows);
  const ofCall = problem.calls.map(() => []);
  for (const { call, hinted, cost } of columns) ofCall[call.index].push(model.bool(hinted, cost));
  const penalty = absencePenalty(problem, hint);
  for (const { call, hinted } of windows)
    model.equal(ones([...ofCall[call.index], ...(hinted ? [] : [model.bool(1, penalty)])]), 1);

  const entries = columns.reduce(
    (sum, { call, place, start, end }) => sum + widthOf(call, place) * (end - start),
    0,
  );
  const slots = columns.reduce((last, { end }) => Math.max(last, end), 0);
  (entries <= MAX_ENTRIES ? addPacking : addFlows)(model, columns, slots);
  return { model, exact, staysOf: (values) => columns.filter((_, at) => values[at] > 0.5) };
}

const widthOf = ({ places }, place) => places.cellTo[place] - places.cellFrom[place];

function eachColumn(problem, hint, windows, visit) {
  for (const { call, firstStart, lastStart, lastEnd, mostCost } of windows) {
    const { places, index } = call;
    for (let place = 0; place < places.count; place++) {
      for (
        let start = nextStart(call, firstStart);
        start <= lastStart;
        start = nextStart(call, start + 1)
      ) {
        const end = nextEnd(call, start + places.shortestStay[place]);
        if (
          end > lastEnd ||
          closedUntil(problem.closureSets[places.closureSet[place]], start, end) > 0
        )
          continue;
        const cost = stayCost(call, place, start, end, 0);
        const hinted = hint.place[index] === place && hint.start[index] === start;
        const remoteness = Math.min(cost - call.soloCost, Math.abs(cost - hint.cost[index]));
        if (cost <= mostCost) visit({ call, place, start, end, cost, hinted }, remoteness);
      }
    }
  }
}

/** All the placements if they fit. Otherwise those whose cost is nearest to the call's least, or to its cost in the hint. */
function chooseColumns(problem, hint, windows) {
  const all = [];
  let width = 0;
  eachColumn(problem, hint, windows, ({ call, place }, remoteness) => {
    all.push(remoteness);
    width += widthOf(call, place);
  });
  const room = Math.floor(Math.min(MAX_COLUMNS, (MAX_ENTRIES * all.length) / (2 * width || 1)));
  const cutOff = all.length > room ? Float64Array.from(all).sort()[room] : Infinity;
  const columns = [];
  eachColumn(
    problem,
    hint,
    windows,
    (column, remoteness) => (remoteness < cutOff || column.hinted) && columns.push(column),
  );
  return { columns, exact: cutOff === Infinity };
}

function addPacking(model, columns, slots) {
  const users = [];
  columns.forEach(({ call: { places }, place, start, end }, column) => {
    for (let cell = places.cellFrom[place]; cell < places.cellTo[place]; cell++) {
      users[cell] ??= range(0, slots).map(() => []);
      for (let slot = start; slot < end; slot++) users[cell][slot].push(column);
    }
  });
  for (const row of users.flat())
    if (row.some((column) => columns[column].call !== columns[row[0]].call))
      model.atMost(ones(row), 1);
}

function addFlows(model, columns, slots) {
  const changes = [];
  columns.forEach(({ call: { places }, place, start, end }, column) => {
    for (let cell = places.cellFrom[place]; cell < places.cellTo[place]; cell++) {
      changes[cell] ??= range(0, slots + 1).map(() => []);
      changes[cell][start].push([1, column]);
      changes[cell][end].push([-1, column]);
    }
  });
  changes.forEach((bySlot) => {
    let taken = [];
    for (const terms of bySlot)
      if (terms.length > 0) taken = ones([model.sum([...taken, ...terms], 0, 1)]);
  });
}
