import { createHash } from 'node:crypto';

/**
 * Each purpose has a sequence of its own, so that timing, which decides how many events are drawn,
 * cannot change the faults.
 */
export function seeded(seed, purpose) {
  let draws = 0;
  const below = (limit) =>
    createHash('sha256').update(`${seed} ${purpose} ${draws++}`).digest().readUInt32BE() % limit;
  return {
    below,
    pick: (items) => items[below(items.length)],
    shuffle: (items) =>
      items
        .map((item) => ({ item, key: below(2 ** 32) }))
        .sort((a, b) => a.key - b.key)
        .map(({ item }) => item),
  };
}
