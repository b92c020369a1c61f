import { envelopeSchema, eventDataSchemas, type TerminalEvent } from './events-in.js';
import { InputError, parseInput } from './input-error.js';
import { LIMITS } from './limits.js';
import { withoutNulls } from './values.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/**
 * Nest's `ClientProxy.emit` sends `{ pattern, data }`, with the event as `data`. Any other body is
 * the event itself.
 */
export function unwrapEvent(body: unknown): unknown {
  return isObject(body) && 'pattern' in body && 'data' in body && !('type' in body)
    ? body.data
    : body;
}

function nestsDeeperThan(value: unknown, depth: number): boolean {
  return (
    isObject(value) &&
    (depth === 0 || Object.values(value).some((inner) => nestsDeeperThan(inner, depth - 1)))
  );
}

function checkSize(input: unknown): void {
  if (nestsDeeperThan(input, LIMITS.eventDepth))
    throw new InputError(`the event is nested more than ${LIMITS.eventDepth} levels deep`);
  const text = JSON.stringify(input) ?? '';
  // A UTF-16 unit is at most three bytes, so most events need no encoding.
  if (text.length * 3 <= LIMITS.eventBytes) return;
  const bytes = new TextEncoder().encode(text).length;
  if (bytes > LIMITS.eventBytes)
    throw new InputError(`the event has ${bytes} bytes; the limit is ${LIMITS.eventBytes}`);
}

/**
 * In a revision a null removes a field of the call, its vessel or its work. Any deeper one is just
 * no value.
 */
function withRemovals(fields: unknown, nested = ['vessel', 'work']): unknown {
  if (!isObject(fields) || Array.isArray(fields)) return fields;
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) => {
      if (value === undefined) return [];
      return [[name, nested.includes(name) ? withRemovals(value, []) : withoutNulls(value)]];
    }),
  );
}

/** Checks all that can be checked without knowing the terminal, and fills in defaults. */
export function parseEvent(input: unknown): TerminalEvent {
  checkSize(input);
  const { source, id, type, time, data } = parseInput(envelopeSchema, withoutNulls(input));
  let given = data;
  if (type === 'call.revised') given = withRemovals((input as { data?: unknown }).data);
  if (type === 'terminal.retired') given ??= {};
  return {
    source,
    id,
    type,
    ...(time !== undefined && { time }),
    data: parseInput(eventDataSchemas[type], given, ['data']),
  } as TerminalEvent;
}
