import type { z } from 'zod';
import { faultsOf, messageOf } from './issue-messages.js';

export interface InputFault {
  /** Such as `calls[3].eta`. Empty when the fault is in the input as a whole. */
  path: string;
  message: string;
}

const SHOWN_FAULTS = 50;

/**
 * The user's input is wrong: exit code 2 on the command line, 4xx over HTTP, `event.rejected` on
 * NATS.
 */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: InputFault[];

  constructor(faults: string | InputFault[]) {
    const list = typeof faults === 'string' ? [{ path: '', message: faults }] : faults;
    super(list.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join('\n'));
    this.faults = list;
  }
}

export function refuseIfAny(faults: InputFault[]): void {
  if (faults.length === 0) return;
  const more = faults.length - SHOWN_FAULTS;
  throw new InputError(
    more > 0
      ? [...faults.slice(0, SHOWN_FAULTS), { path: '', message: `and ${more} more faults` }]
      : faults,
  );
}

/** `within` is the path of `input` inside what the user gave. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  within: PropertyKey[] = [],
): z.output<Schema> {
  const result = schema.safeParse(input, { error: messageOf });
  refuseIfAny(result.error?.issues.flatMap((issue) => faultsOf(issue, within)) ?? []);
  return result.data as z.output<Schema>;
}
