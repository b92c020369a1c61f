import type { Problem } from '../../problem/problem.js';

/**
 * 1 for each cell that is a berth which every call likes as well as the next one, closures aside. Choosing between such twins never raises a
 * bound, so the tree leaves it to the last.
 */
export function twinBerths({ calls, cellCount }: Problem): Uint8Array {
  const twins = new Uint8Array(cellCount).fill(1);
  for (const { places, previousPlace, berthed } of calls) {
    if (berthed) continue;
    const { count, cellFrom, cellTo, cost, costPerSlot, work, reach } = places;
    const alike = (place: number, next: number) =>
      place >= 0 &&
      next < count &&
      cellTo[place] === cellFrom[place] + 1 &&
      cellTo[next] === cellFrom[place] + 2 &&
      place !== previousPlace &&
      next !== previousPlace &&
      [cost, costPerSlot, work, reach].every((terms) => terms[place] === terms[next]);
    for (let place = 0; place < count; place++) {
      if (!alike(place, place + 1)) twins[cellFrom[place]] = 0;
      if (!alike(place - 1, place)) twins[cellFrom[place] - 1] = 0;
    }
  }
  return twins;
}
