/** Two objectives to minimise. Having fewer `faults` comes before both. */
export interface Objectives {
  faults: number;
  first: number;
  second: number;
}

/**
 * Non-dominated sorting (Deb et al. 2002): the fronts in order of rank, each by its first
 * objective. Repeats of a point go to later fronts.
 */
export function sortIntoFronts<Item extends Objectives>(items: Item[]): Item[][] {
  const fronts: Item[][] = [];
  for (const item of items.toSorted(
    (a, b) => a.faults - b.faults || a.first - b.first || a.second - b.second,
  )) {
    const front = fronts.find(
      (members) => members[0].faults === item.faults && item.second < members.at(-1)!.second,
    );
    if (front) front.push(item);
    else fronts.push([item]);
  }
  return fronts;
}

/** The best `count`, best first: by rank and, within a front, by crowding distance. */
export function selectSurvivors<Item extends Objectives>(items: Item[], count: number): Item[] {
  return sortIntoFronts(items).flatMap(byCrowding).slice(0, count);
}

function byCrowding<Item extends Objectives>(front: Item[]): Item[] {
  const last = front.length - 1;
  const gap = (at: number, key: 'first' | 'second') =>
    (front[at + 1][key] - front[at - 1][key]) / (front[last][key] - front[0][key]);
  return front
    .map((item, at) => ({
      item,
      distance: at === 0 || at === last ? Number.MAX_VALUE : gap(at, 'first') + gap(at, 'second'),
    }))
    .sort((a, b) => b.distance - a.distance)
    .map(({ item }) => item);
}
