import type { Language } from '../vocabulary/language.js';
import { keysOf, nameKey, wordsOf } from '../vocabulary/languages.js';
import { type Field, FIELD_KINDS, FIELDS, REVISED } from './fields.js';

export interface NameMatch {
  field: Field;
  /** Lower is better. */
  rank: number;
  /** The name without its word for date or time: "ETA date" and "ETA time" share one. */
  stem: string;
  /** It counts one kind of container: `unknown` where only the header above it is understood. */
  part?: 'known' | 'unknown';
  makesNoId?: boolean;
  /** Only a part of the header is understood, as in "ETA (agent)". */
  isPartial?: boolean;
}

/**
 * An abbreviation such as ETA is surer than "Expected arrival", and a bare "Arrival" may be past.
 */
const RANKS = { named: 0, estimated: 100, bare: 200, vague: 500, original: 600 };
/** What each event's time is read as. */
const EVENTS = {
  arrival: { estimate: 'eta', actual: 'arrived' },
  berthing: { estimate: 'etb', actual: 'berthed' },
  departure: { estimate: 'etd', actual: 'departed' },
} as const;
const MOST_WORDS = 6;

export const DATE_WORDS = keysOf(({ times }) => times.date);
export const TIME_WORDS = keysOf(({ times }) => times.time);

/** A word of which headers are put together. A header has one `head`. */
type Word =
  | { role: 'head'; match: NameMatch; actual?: Field }
  | { role: 'estimated' | 'actual' | 'revised' | 'original' | 'joining' | 'part' | 'total' }
  | { role: 'dateOrTime'; rank: number };

const names = new Map<string, NameMatch>();
const timeWords = new Map<string, Word[]>();
const countWords = new Map<string, Word[]>();

function learn(words: Map<string, Word[]>, key: string, word: Word): void {
  words.set(key, [...(words.get(key) ?? []), word]);
}

for (const entry of [...FIELDS, 'otherVoyage'] as const) {
  const makesNoId = entry === 'otherVoyage';
  const field = makesNoId ? 'voyage' : entry;
  wordsOf(({ columns }) => columns[entry as keyof Language['columns']]).forEach((word, index) => {
    const rank = index + (word.endsWith('?') ? RANKS.vague : makesNoId ? RANKS.bare : RANKS.named);
    const match = { field, rank, stem: nameKey(word), makesNoId };
    if (!names.has(match.stem)) names.set(match.stem, match);
    if (FIELD_KINDS[field] === 'time') learn(timeWords, match.stem, { role: 'head', match });
    if (FIELD_KINDS[field] === 'moves') learn(countWords, match.stem, { role: 'head', match });
  });
}
for (const event of ['arrival', 'berthing', 'departure'] as const) {
  const { estimate: field, actual } = EVENTS[event];
  keysOf(({ times }) => times[event]).forEach((stem, index) =>
    learn(timeWords, stem, {
      role: 'head',
      match: { field, rank: RANKS.bare + index, stem },
      actual,
    }),
  );
}
for (const role of ['estimated', 'actual', 'revised', 'original', 'joining'] as const)
  for (const key of keysOf(({ times }) => times[role])) learn(timeWords, key, { role });
// Of namesakes, the column with both date and time is read, and else the one with the date.
for (const [index, part] of (['dateTime', 'date', 'time'] as const).entries())
  for (const key of keysOf(({ times }) => times[part]))
    learn(timeWords, key, { role: 'dateOrTime', rank: (index + 1) / 100 });
for (const kind of ['full', 'empty', 'otherKinds', 'total'] as const)
  for (const key of keysOf(({ counts }) => counts[kind]))
    learn(countWords, key, { role: kind === 'total' ? 'total' : 'part' });

/** The field that a header names. `key` is the header's `nameKey`. */
export function matchName(key: string): NameMatch | undefined {
  const known = names.get(key);
  if (known) return known;
  for (const words of spellings(key, timeWords)) {
    const match = timeMatch(words);
    if (match) return match;
  }
  return spellings(key, countWords).map(countMatch).find(Boolean);
}

/** Each way to cut a key into words, the fewest first. Some scripts have no spaces to go by. */
function spellings(key: string, words: Map<string, Word[]>, most = MOST_WORDS): Word[][] {
  if (key === '') return [[]];
  const found: Word[][] = [];
  for (let end = 1; most > 0 && end <= key.length; end++) {
    const firsts = words.get(key.slice(0, end));
    if (!firsts) continue;
    for (const rest of spellings(key.slice(end), words, most - 1))
      found.push(...firsts.map((first) => [first, ...rest]));
  }
  return found.sort((a, b) => a.length - b.length);
}

function onlyHead(words: Word[]) {
  const heads = words.filter((word) => word.role === 'head');
  return heads.length === 1 ? heads[0] : undefined;
}

function timeMatch(words: Word[]): NameMatch | undefined {
  const head = onlyHead(words);
  if (!head || words[0].role === 'joining' || words.at(-1)!.role === 'joining') return undefined;
  const has = (role: Word['role']) => words.some((word) => word.role === role);
  const { field, stem } = head.match;
  const dateOrTime = words.filter((word) => word.role === 'dateOrTime');
  const rank = head.match.rank + (dateOrTime.length > 1 ? 0.01 : (dateOrTime[0]?.rank ?? 0));

  if (has('actual')) return head.actual && { field: head.actual, rank, stem: `actual ${stem}` };
  if (has('revised')) {
    const revised = REVISED[field as keyof typeof REVISED] as Field | undefined;
    return revised && { field: revised, rank, stem: `revised ${stem}` };
  }
  if (has('original')) return { field, rank: rank + RANKS.original, stem: `original ${stem}` };
  if (!has('estimated')) return { field, rank, stem };
  const estimated = rank + RANKS.estimated - (head.actual ? RANKS.bare : RANKS.named);
  return { field, rank: estimated, stem: `estimated ${stem}` };
}

function countMatch(words: Word[]): NameMatch | undefined {
  const match = onlyHead(words)?.match;
  if (!match) return undefined;
  return words.some(({ role }) => role === 'part') ? { ...match, part: 'known' } : match;
}

/** The same ideas as the scenario file spells them, for `--map`. */
const OTHER_FIELD_NAMES = new Map<string, Field>([
  ['lengthm', 'length'],
  ['draftm', 'draft'],
  ['departuredraftm', 'departureDraft'],
  ['positionm', 'position'],
]);

/** The field that a user means by a word, such as `loa` or `lengthM` for `length`. */
export function fieldNamed(word: string): Field | undefined {
  const key = nameKey(word);
  const exact = FIELDS.find((field) => field.toLowerCase() === key);
  return exact ?? OTHER_FIELD_NAMES.get(key) ?? matchName(key)?.field;
}
