import type { z } from 'zod';
import { quote } from './suggest.js';

/** A fault that takes more than one field to see, with the path of the field to correct. */
export type Conflict = [path: PropertyKey[], message: string];

/** A schema check that runs only once every field is valid by itself. */
export function crossCheck<Value>(
  conflictsOf: (value: Value) => Iterable<Conflict>,
): z.core.CheckFn<Value> {
  return ({ value, issues }) => {
    if (issues.length > 0) return;
    for (const [path, message] of conflictsOf(value))
      issues.push({ code: 'custom', path, message, input: value, continue: true });
  };
}

export function* repeatedIds(
  part: string,
  items: { id: string; path: PropertyKey[] }[],
): Generator<Conflict> {
  const seen = new Set<string>();
  for (const { id, path } of items) {
    if (seen.has(id)) yield [path, `another ${part} has the id ${quote(id)}; give each its own`];
    seen.add(id);
  }
}

export function* emptyRanges({
  from,
  until,
  fromM,
  toM,
}: {
  from?: string;
  until?: string;
  fromM?: number;
  toM?: number;
}): Generator<Conflict> {
  if (from !== undefined && until !== undefined && Date.parse(until) <= Date.parse(from)) {
    yield [['until'], `must be after from, ${from}, not ${quote(until)}`];
  }
  if (toM !== undefined && toM <= (fromM ?? 0))
    yield [['toM'], `must be more than fromM, ${fromM ?? 0}, not ${toM}`];
}

export function* earliestAfterEta({
  eta,
  earliest,
}: {
  eta: string;
  earliest?: string;
}): Generator<Conflict> {
  if (earliest !== undefined && Date.parse(earliest) > Date.parse(eta)) {
    yield [
      ['earliest'],
      `must not be after eta, ${eta}, but is ${quote(earliest)}; correct it, or leave it out`,
    ];
  }
}
