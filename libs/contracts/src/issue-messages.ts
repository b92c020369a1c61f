import type { z } from 'zod';
import type { InputFault } from './input-error.js';
import { quote, suggest } from './suggest.js';

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};
const UNITS: Record<string, string> = { string: 'characters', array: 'items' };
const SHOWN_UNKNOWN_FIELDS = 10;

function wrongType(expected: string, input: unknown): string {
  const wanted = TYPE_NAMES[expected] ?? expected;
  if (input === undefined) return `is missing; give ${wanted}`;
  const quotedNumber =
    expected === 'number' &&
    typeof input === 'string' &&
    input.trim() !== '' &&
    Number.isFinite(Number(input));
  const fix = quotedNumber
    ? '; drop the quotes'
    : expected === 'string' && typeof input === 'number'
      ? '; put it in quotes'
      : '';
  return `must be ${wanted}, not ${quote(input)}${fix}`;
}

function outOfRange(
  relation: string,
  limit: number | bigint,
  origin: string,
  input: unknown,
): string {
  if (!(origin in UNITS)) return `must be ${relation} ${limit}, not ${quote(input)}`;
  const { length } = input as string | unknown[];
  return length === 0
    ? 'must not be empty'
    : `must have ${relation} ${limit} ${UNITS[origin]}, not ${length}`;
}

function fieldsOf(schema: unknown): string[] {
  return Object.keys((schema as z.ZodObject | undefined)?.shape ?? {});
}

/** Says what was given and what to give instead. A schema's own message comes before this one. */
export function messageOf(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return wrongType(issue.expected, issue.input);
    case 'too_small':
      return outOfRange(
        issue.inclusive === false ? 'more than' : 'at least',
        issue.minimum,
        issue.origin,
        issue.input,
      );
    case 'too_big':
      return outOfRange(
        issue.inclusive === false ? 'less than' : 'at most',
        issue.maximum,
        issue.origin,
        issue.input,
      );
    case 'invalid_value':
      return `${issue.input === undefined ? 'is missing' : `cannot be ${quote(issue.input)}`}; ${suggest(issue.input, issue.values.map(String))}`;
    case 'unrecognized_keys':
      // One line for each key, which `faultsOf` takes apart again.
      return issue.keys
        .slice(0, SHOWN_UNKNOWN_FIELDS)
        .map((key) => `unknown field ${quote(key)}; ${suggest(key, fieldsOf(issue.inst))}`)
        .join('\n');
    default:
      return undefined;
  }
}

function pathText(path: PropertyKey[]): string {
  const step = (key: PropertyKey) =>
    typeof key === 'string' && /^[\w-]{1,60}$/.test(key) ? `.${key}` : `[${quote(key)}]`;
  return path.map(step).join('').replace(/^\./, '');
}

const WORK_KEYS: unknown[] = ['moves', 'hours', 'hoursByBerth'];
const lacksItsKey = ({ path, message }: z.core.$ZodIssue) =>
  WORK_KEYS.includes(path[0]) && message.startsWith('is missing');

export function faultsOf(issue: z.core.$ZodIssue, within: PropertyKey[]): InputFault[] {
  const path = [...within, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return issue.message
      .split('\n')
      .map((message, index) => ({ path: pathText([...path, issue.keys[index] ?? '']), message }));
  }
  if (issue.code === 'invalid_union') {
    // The form that was meant is the only one that has the field by which it is known.
    const meant = issue.errors.filter(
      ([first]) =>
        !(first.code === 'invalid_type' && first.path.length === 0) && !lacksItsKey(first),
    );
    if (meant.length === 1) return meant[0].flatMap((inner) => faultsOf(inner, path));
  }
  return [{ path: pathText(path), message: issue.message }];
}
