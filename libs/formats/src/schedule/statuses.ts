import { keysOf, nameKey } from '../vocabulary/languages.js';
import type { ValidMapping } from './mapping.js';

const MEANINGS = ['cancelled', 'sailed', 'closed', 'expected'] as const;
export type StatusMeaning = (typeof MEANINGS)[number];

const meanings = new Map<string, StatusMeaning>();
for (const meaning of MEANINGS.toReversed())
  for (const key of keysOf(({ statuses }) => statuses[meaning])) meanings.set(key, meaning);

const CANCELLING = keysOf(({ statuses }) => statuses.cancelled);
/** As in "not cancelled", "uncancelled" and "reinstated, was omitted". */
const DENIAL = /^(not|un|re)/;
/** Scripts without spaces between words. */
const UNSPACED = /[\p{Script=Han}\p{Script=Katakana}\p{Script=Hangul}]/u;

/**
 * Undefined for a status that is not understood. What follows the word, such as a time, is passed
 * over.
 */
export function meaningOfStatus(
  status: string,
  given: ValidMapping['statuses'] = {},
): StatusMeaning | undefined {
  const key = nameKey(status);
  const [, own] = Object.entries(given).find(([word]) => nameKey(word) === key) ?? [];
  const lead = nameKey(/^[\d\s.:-]*([^\d(,:]*)/.exec(status)![1]);
  const known = own ?? meanings.get(key) ?? meanings.get(lead);
  if (known || DENIAL.test(key)) return known;
  const cancels =
    CANCELLING.some((word) => key.startsWith(word)) || /(cancell?ed|omitted)$/.test(key);
  return cancels ? 'cancelled' : undefined;
}

export const isCancellingWord = (text: string) => meanings.get(nameKey(text)) === 'cancelled';

export function mentionsCancelling(text: string): boolean {
  if (UNSPACED.test(text)) {
    const key = nameKey(text);
    if (CANCELLING.some((word) => UNSPACED.test(word) && key.includes(word))) return true;
  }
  return text.split(/[^\p{L}\p{M}·]+/u).some(isCancellingWord);
}

/**
 * "CIRRUS BAY" from "CIRRUS BAY (OMIT)" or "CANCELLED - CIRRUS BAY". Undefined if it has no such
 * mark.
 */
export function withoutCancelMark(name: string): string | undefined {
  const parts = name
    .split(/[()[\]（）*:/]| [-–] /)
    .map((part) => part.trim())
    .filter(Boolean);
  const mark = parts.find(isCancellingWord);
  if (mark === undefined) return undefined;
  const escaped = mark.replace(/[^\p{L}\p{N} ]/gu, '.');
  const marked = new RegExp(`[-–\\s([（*:/]*${escaped}[-–\\s)\\]）*:/]*`, 'u');
  return name.replace(marked, ' ').trim();
}
