import type { Problem } from '../problem/problem.js';

/**
 * 1 for each cell that is a berth which every call likes as well as the next one. Choosing between
 * such twins never raises a bound. If `strictly`, they must also be closed at the same times and
 * hold no berthed vessel.
 */
export function twinBerths({ calls, cellCount }: Problem, strictly: boolean): Uint8Array {
  const twins = new Uint8Array(cellCount).fill(1);
  for (const { places, previousPlace, changeCost, berthed } of calls) {
    if (berthed && !strictly) continue;
    const { count, cellFrom, cellTo, cost, costPerSlot, work, reach, closureSet, quay } = places;
    const terms = [cost, costPerSlot, work, reach, quay, ...(strictly ? [closureSet] : [])];
    const alike = (place: number, next: number) =>
      place >= 0 &&
      next < count &&
      cellTo[place] === cellFrom[place] + 1 &&
      cellFrom[next] === cellTo[place] &&
      cellTo[next] === cellFrom[next] + 1 &&
      (changeCost === 0 || (place !== previousPlace && next !== previousPlace)) &&
      terms.every((own) => own[place] === own[next]);
    for (let place = 0; place < count; place++) {
      if (!alike(place, place + 1)) twins.fill(0, cellFrom[place], cellTo[place]);
      if (!alike(place - 1, place)) twins[cellFrom[place] - 1] = 0;
    }
  }
  return twins;
}
