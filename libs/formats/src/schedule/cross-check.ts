import { isDeepStrictEqual } from 'node:util';
import { formatTime, quote } from '#contracts';
import { DAY_MS } from '../table/sheet.js';
import type { Entry } from './build-entries.js';
import type { Problems } from './problems.js';

const STRAY_GAP_MS = 300 * DAY_MS;

/** A slip in the year is a valid date. Only the other rows give it away. */
export function warnOfStrayEtas(entries: Entry[], problems: Problems): void {
  const dated = entries.filter(({ call }) => call).sort((a, b) => a.etaMs! - b.etaMs!);
  const middle = dated.length >> 1;
  for (const side of [dated.slice(middle), dated.slice(0, middle + 1).reverse()]) {
    const firstStray = side.findIndex(
      ({ etaMs }, index) => index > 0 && Math.abs(etaMs! - side[index - 1].etaMs!) > STRAY_GAP_MS,
    );
    for (const { row, id } of firstStray < 0 ? [] : side.slice(firstStray)) {
      problems.warn('the ETA is more than 300 days from the others. Check its year', { row }, id);
    }
  }
}

/** A row that is there twice counts once. Two that disagree about one call are both bad, since either could be the right one. */
export function withoutRepeats(entries: Entry[], problems: Problems): Entry[] {
  const firstById = new Map<string, Entry>();
  const says = ({ state, call, actuals }: Entry) => ({ state, call, actuals });
  const clashing = new Set<Entry>();
  const kept = entries.filter((entry) => {
    if (entry.state === 'bad') return true;
    let first = firstById.get(entry.id!);
    if (first && entry.isIdDated && first.etaMs !== entry.etaMs) {
      entry.id += `-${formatTime(entry.etaMs!).slice(11, 16).replace(':', '')}`;
      if (entry.call) entry.call.id = entry.id!;
      first = firstById.get(entry.id!);
    }
    if (!first) return firstById.set(entry.id!, entry);
    if (isDeepStrictEqual(says(first), says(entry))) {
      problems.warn('this repeats an earlier row, and counts once', { row: entry.row }, entry.id);
      return false;
    }
    for (const [one, other] of clashing.has(first)
      ? [[entry, first]]
      : [
          [first, entry],
          [entry, first],
        ]) {
      const where = other.row === undefined ? 'twice' : `in row ${other.row} too`;
      problems.badRow(
        `the call ${quote(entry.id!)} is listed ${where}, with other values. If they are two calls, tell them apart with --map call=COLUMN+COLUMN`,
        { row: one.row },
      );
      clashing.add(one);
    }
    return true;
  });
  return kept.map((entry) =>
    clashing.has(entry) ? { ...entry, state: 'bad', call: undefined } : entry,
  );
}
