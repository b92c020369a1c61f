import type { CompiledCall, Problem } from '../../problem/problem.js';
import { FlowNetwork } from './flow-network.js';

/**
 * With more distinct arrivals than this, some are moved earlier to meet others. That keeps the
 * network small and the bound valid.
 */
const MOST_INTERVALS = 64;

interface Job {
  release: number;
  slots: number;
  /** The cells that it takes at least: 1 on discrete berths. */
  width: number;
}

/**
 * No plan that places every call that can be placed ends before this slot: Barbosa 2018, chapter 4.
 * It is the first slot by which the work could be done if a stay could be interrupted and go on
 * elsewhere, which is so when the maximum flow carries all of it.
 */
export function makespanBound({ calls, cellCount }: Problem): number {
  const placeable = calls.filter(({ soloCost }) => soloCost < Infinity);
  const jobs = placeable.map((call) => ({
    release: call.earliestStart,
    slots: call.shortestStay,
    width: widthOf(call, placeable),
  }));
  let low = jobs.reduce((last, { release, slots }) => Math.max(last, release + slots), 0);
  let high = jobs.reduce((sum, { slots }) => sum + slots, low);
  if (canFinishBy(jobs, cellCount, low)) return low;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (canFinishBy(jobs, cellCount, middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** A berthed vessel can be reported on top of another, and then takes no room of its own. */
function widthOf({ index, berthed, places }: CompiledCall, calls: CompiledCall[]): number {
  const { count, cellFrom, cellTo } = places;
  const liesUnder = (other: CompiledCall) =>
    other.places.cellFrom[0] < cellTo[0] && cellFrom[0] < other.places.cellTo[0];
  if (berthed && calls.some((other) => other.berthed && other.index < index && liesUnder(other)))
    return 0;
  return cellFrom
    .subarray(0, count)
    .reduce((least, cell, place) => Math.min(least, cellTo[place] - cell), Infinity);
}

/** The network of section 4.1: source, jobs, intervals, sink. Flow is in cells × slots. */
function canFinishBy(jobs: Job[], cells: number, makespan: number): boolean {
  const releases = [...new Set(jobs.map(({ release }) => release))].sort((a, b) => a - b);
  const stride = Math.ceil(releases.length / MOST_INTERVALS);
  const marks = [...releases.filter((_, at) => at % stride === 0), makespan];
  const source = jobs.length + marks.length;
  const sink = source + 1;
  const network = new FlowNetwork(sink + 1);
  jobs.forEach(({ slots, width }, job) => network.addArc(source, job, slots * width));
  for (let interval = 0; interval < marks.length - 1; interval++) {
    const node = jobs.length + interval;
    const length = marks[interval + 1] - marks[interval];
    network.addArc(node, sink, length * cells);
    jobs.forEach(
      ({ release, width }, job) =>
        release < marks[interval + 1] && network.addArc(job, node, length * width),
    );
  }
  return (
    network.maximumFlow(source, sink) ===
    jobs.reduce((sum, { slots, width }) => sum + slots * width, 0)
  );
}
