import type { DateOrder } from '../cells/date-order.js';
import { QUANTITIES } from '../cells/read-number.js';
import { matchName, type NameMatch } from './header-names.js';
import { type Field, FIELD_KINDS, nameKey } from './fields.js';

/** What a header says: "ETA (UTC)", "LOA ft", "Arrival (dd/mm/yyyy)". */
export interface HeaderMeaning {
  match?: NameMatch;
  /** The fields that single words of it name, as "Carrier ETA" does. */
  mentions: Field[];
  unit?: string;
  timeZone?: string;
  dateOrder?: DateOrder;
}

const UNITS = new Set(Object.values(QUANTITIES).flatMap(({ units }) => [...units.keys()]));
export const NOT_MOVES = /^(teus?|t|mt|kg|tons?|tonnes?)$/;
const ZONE =
  /(?:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US|Canada)\/[\w/+-]+|(?:[Uu][Tt][Cc]|[Gg][Mm][Tt])(?: ?[+-]\d\d?(?::\d\d)?|(?![a-zA-Z]))/;
const BRACKETS = /[([（]([^)\]）]*)[)\]）]/g;
/**
 * A header that is known only once a part is left out ranks after every one that is known whole.
 */
const PARTIAL_RANK = 1000;

/** "船名 Vessel" says one thing twice. Such a header makes no id, as for `otherVoyage`. */
function inOneScript(name: string): NameMatch | undefined {
  const halves = /^([\0-\x7f]*)([^\0-\u2e7f]+)([\0-\x7f]*)$/.exec(name)?.slice(1) ?? [];
  const [match, ...others] = halves
    .filter((half) => /\p{L}/u.test(half))
    .map((half) => matchName(nameKey(half)));
  const agree = others.length > 0 && others.every((other) => other?.field === match?.field);
  return match && agree && match.field !== 'call' ? { ...match, makesNoId: true } : undefined;
}

export function readHeader(header: string): HeaderMeaning {
  const text = header.slice(0, 120);
  const timeZone = ZONE.exec(text)?.[0].replace(' ', '');
  const name = text.replace(ZONE, ' ').replace(/(?<![a-z])(lt|local( time)?)(?![a-z])/i, ' ');
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
  const last = words.length > 1 ? words[words.length - 1] : '';
  const unit = UNITS.has(last) || NOT_MOVES.test(last) ? last : undefined;
  const withoutUnit = unit ? words.slice(0, words.at(-2) === 'in' ? -2 : -1) : words;

  const spellings = [text, words.join(''), withoutUnit.join('')];
  const whole = spellings.map((spelling) => matchName(nameKey(spelling))).find(Boolean);
  const parts = [
    name.replace(BRACKETS, ''),
    ...[...name.matchAll(BRACKETS)].map(([, inner]) => inner),
    ...name.split(' / '),
  ];
  const partial = parts
    .map((part) => (UNITS.has(part) ? undefined : matchName(nameKey(part))))
    .find(Boolean);
  const part = partial ?? inOneScript(name);
  const match = whole ?? (part && { ...part, rank: part.rank + PARTIAL_RANK, isPartial: true });
  const countsOtherThings =
    match && !match.part && FIELD_KINDS[match.field] === 'moves' && NOT_MOVES.test(unit ?? '');
  const mentions = words.flatMap((word) => matchName(nameKey(word))?.field ?? []);
  const dateOrder = /dd\W?mm\W?yy/i.test(text)
    ? 'dmy'
    : /mm\W?dd\W?yy/i.test(text)
      ? 'mdy'
      : /yy\W?mm\W?dd/i.test(text)
        ? 'ymd'
        : undefined;
  return { match: countsOtherThings ? undefined : match, mentions, unit, timeZone, dateOrder };
}
