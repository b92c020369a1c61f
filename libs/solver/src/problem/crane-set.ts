/**
 * A crane set is the bits of one small integer: bit `k` is crane `firstCrane + k` of the rail. On a
 * longer rail, a vessel chooses among the SET_SIZE cranes around it. A call can have at most 30.
 */
export const SET_SIZE = 31;
export const ALL_CRANES = 2 ** SET_SIZE - 1;

export function sizeOf(set: number): number {
  const pairs = set - ((set >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

export const highestOf = (set: number) => 31 - Math.clz32(set);
export const lowestOf = (set: number) => 31 - Math.clz32(set & -set);

/** The bits below `bit`, which may lie outside the set. */
export function below(bit: number): number {
  return bit <= 0 ? 0 : bit >= SET_SIZE ? ALL_CRANES : (1 << bit) - 1;
}

/** The words of a row of bits for a whole rail, with one to spare for `setFrom`. */
export const wordsFor = (craneCount: number) => (craneCount > SET_SIZE ? (craneCount >> 5) + 2 : 1);

/** The set from `firstCrane` on, out of the row that begins at `row`. */
export function setFrom(words: Int32Array, row: number, firstCrane: number): number {
  const at = row + (firstCrane >> 5);
  const shift = firstCrane & 31;
  return (shift === 0 ? words[at] : (words[at] >>> shift) | (words[at + 1] << -shift)) & ALL_CRANES;
}

/** Turns over the bits of a set in the row that begins at `row`. */
export function toggleSet(words: Int32Array, row: number, firstCrane: number, set: number): void {
  const at = row + (firstCrane >> 5);
  const shift = firstCrane & 31;
  words[at] ^= set << shift;
  if (shift !== 0) words[at + 1] ^= set >>> -shift;
}

/** The set of these cranes of a rail, without those that lie outside it. */
export function setOf(cranes: number[], firstCrane: number): number {
  let set = 0;
  for (const crane of cranes) {
    if (crane >= firstCrane && crane < firstCrane + SET_SIZE) set |= 1 << (crane - firstCrane);
  }
  return set;
}
