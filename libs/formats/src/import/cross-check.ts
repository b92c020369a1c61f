import { isDeepStrictEqual } from 'node:util';
import { formatTime, quote } from '#contracts';
import { DAY_MS } from '../table/sheet.js';
import type { Reading } from '../schedule/read-listings.js';
import type { Entry } from './entry.js';
import type { Problems } from '../schedule/problems.js';

const STRAY_GAP_DAYS = 300;

/**
 * The calls that lie far from the greatest group of the others, or of two such groups from the one
 * nearer to now. A slip in the year is a valid date, and only the other rows give it away.
 */
export function strayEntries(entries: Entry[], nowMs: number): Entry[] {
  const dated = entries.filter(({ call }) => call).sort((a, b) => a.etaMs! - b.etaMs!);
  const groups: Entry[][] = [];
  for (const entry of dated) {
    const gapMs = entry.etaMs! - (groups.at(-1)?.at(-1)?.etaMs ?? -Infinity);
    if (gapMs > STRAY_GAP_DAYS * DAY_MS) groups.push([]);
    groups.at(-1)!.push(entry);
  }
  const distance = ([first]: Entry[]) => Math.abs(first.etaMs! - nowMs);
  groups.sort((a, b) => b.length - a.length || distance(a) - distance(b));
  return groups.slice(1).flat();
}

export function warnOfStrayEtas(entries: Entry[], { problems, local }: Reading): void {
  const message = `the ETA is more than ${STRAY_GAP_DAYS} days from the others. Check its year, or leave it out with --from or --until`;
  for (const { row, id } of strayEntries(entries, local.nowMs)) problems.warn(message, { row }, id);
}

/**
 * A row that is there twice counts once. Two that disagree about one call are both bad, since
 * either could be the right one.
 */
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
