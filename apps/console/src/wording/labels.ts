import type { Assignment, Change, Limit, Work } from '#contracts';
import { localTimeLabel } from '#planning';

export const KIND_NAMES: Record<Change['kind'], string> = {
  added: 'Added',
  removed: 'Removed',
  moved: 'Moved',
  retimed: 'Retimed',
  cranes: 'Cranes',
};

/** What each kind of limit counts. */
export const LIMITED: Record<Limit['on'], string> = {
  cranes: 'Gangs at work',
  movements: 'Berthings and sailings',
};

/** The schemas' field names that are not plain words already. */
const FIELD_NAMES: Record<string, string> = {
  eta: 'ETA',
  due: 'due time',
  earliest: 'earliest arrival',
  penaltyAfter: 'penalty time',
  proForma: 'pro-forma time',
  lengthM: 'length',
  draftM: 'draft',
  departureDraftM: 'sailing draft',
  positionM: 'position',
  fromM: 'start',
  toM: 'end',
  gridM: 'position steps',
  minCranes: 'crane minimum',
  maxCranes: 'crane maximum',
  movesPerCraneHour: 'moves per crane-hour',
  hoursByBerth: 'hours by berth',
  slotMinutes: 'time steps',
  horizonHours: 'hours planned ahead',
  preferred: 'preferred place',
  allowed: 'allowed places',
  imo: 'IMO number',
  etb: 'ETB',
  etd: 'ETD',
  revisedEta: 'revised ETA',
  revisedEtb: 'revised ETB',
  revisedEtd: 'revised ETD',
  callSign: 'call sign',
  departureDraft: 'sailing draft',
  bollardTo: 'last bollard',
};

export const fieldName = (field: string) =>
  Object.hasOwn(FIELD_NAMES, field) ? FIELD_NAMES[field] : field;

const TIMESTAMP = /"?(\d{4}-\d\d-\d\dT\d\d:\d\d(?::[\d.]+)?(?:Z|[+-]\d\d:\d\d))"?/g;
/** A name in camel case, or `eta`. What is in quotes is the user's own, and stays as it is. */
const QUOTED_OR_FIELD = /"[^"]*"|\b(?:[a-z]+[A-Z]\w*|eta)\b/g;

/**
 * A message that was written for programmers too, with the terminal's clocks and the forms' words.
 */
export function inPlainWords(message: string, zone: string): string {
  const local = (whole: string, time: string) =>
    Number.isNaN(Date.parse(time)) ? whole : localTimeLabel(time, zone, 'year');
  return message.replace(TIMESTAMP, local).replace(QUOTED_OR_FIELD, fieldName);
}

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export function amount(value: number): string {
  const size = Math.abs(value);
  const maximumFractionDigits = size >= 1000 ? 0 : size >= 10 ? 1 : 2;
  return (value + 0).toLocaleString('en-US', { maximumFractionDigits }).replace('-', '−');
}

const isNothing = (difference: number) => Math.abs(difference) < 0.005;

export const signed = (value: number) =>
  isNothing(value) ? '±0' : `${value > 0 ? '+' : ''}${amount(value)}`;

export function costChange(difference: number): string {
  if (isNothing(difference)) return 'costs the same';
  return `costs ${amount(Math.abs(difference))} ${difference > 0 ? 'more' : 'less'}`;
}

export const percent = (share: number, digits = 0) => `${(share * 100).toFixed(digits)}%`;
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The parts that are there, in one line. */
export const inLine = (...parts: unknown[]) => parts.filter(Boolean).join(' · ');

export function stayLabel(
  { start, end }: { start: string | number; end: string | number },
  zone: string,
  detail: 'weekday' | 'date' = 'date',
): string {
  return `${localTimeLabel(start, zone, detail)} – ${localTimeLabel(end, zone, 'weekday')}`;
}

const byNumber = new Intl.Collator('en', { numeric: true }).compare;

export const cranesLabel = ({ cranes }: Assignment) =>
  [...new Set(cranes.flatMap(({ ids }) => ids))].sort(byNumber).join(' ') || 'none';

export function workLabel(work: Work): string {
  if (!('moves' in work))
    return 'hours' in work ? `${amount(work.hours)} h` : 'Hours depend on the berth';
  const { moves, minCranes, maxCranes } = work;
  const cranes = `${minCranes < maxCranes ? `${minCranes} to ` : ''}${counted(maxCranes, 'crane')}`;
  return `${amount(Math.round(moves))} moves, ${cranes}`;
}

export function limitLabel({ on, count, quay, daily }: Limit): string {
  const stop = on === 'cranes' ? 'no crane works' : 'no berthing or sailing';
  const most = on === 'cranes' ? counted(count, 'gang') : `${counted(count, 'movement')} at once`;
  const hours = daily && `${daily.from}–${daily.until}`;
  return [count === 0 ? stop : most, quay && `at ${quay}`, hours].filter(Boolean).join(' ');
}

export function stretchLabel(stretch: { quay: string; fromM?: number; toM?: number }): string {
  const { quay, fromM, toM } = stretch;
  const metres = toM === undefined ? fromM && ` from ${fromM} m` : ` ${fromM ?? 0}–${toM} m`;
  return `quay ${quay}${metres || ''}`;
}

/** A sentence about a vessel without its opening name, for where the name stands just before it. */
export function afterName(sentence: string, name: string, call: string): string {
  const opening = [`${name} (${call}) `, `${name} `].find((each) => sentence.startsWith(each));
  return sentence.slice(opening?.length ?? 0);
}
