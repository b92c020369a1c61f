/** Each of these leaves out the values that are undefined, and is undefined if none is left. */
type Values = (number | undefined)[];

function over(values: Values, figure: (known: number[]) => number): number | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length > 0 ? figure(known) : undefined;
}

export const mean = (values: Values) =>
  over(values, (known) => known.reduce((sum, value) => sum + value, 0) / known.length);
export const median = (values: Values) =>
  over(values, (known) => known.sort((a, b) => a - b)[known.length >> 1]);
export const most = (values: Values) => over(values, (known) => Math.max(...known));
export const least = (values: Values) => over(values, (known) => Math.min(...known));
export const geometricMean = (values: Values) =>
  over(values, (known) => Math.exp(mean(known.map(Math.log))!));

/** Groups in order of first appearance. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}
