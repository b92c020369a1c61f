import type { z } from 'zod';

export interface InputFault {
  /** Such as `calls[3].eta`. Empty when the fault is in the input as a whole. */
  path: string;
  message: string;
}

/** The user's input is wrong: exit code 2 on the command line, 4xx over HTTP, `event.rejected` on NATS. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: InputFault[];

  constructor(faults: string | InputFault[]) {
    const list = typeof faults === 'string' ? [{ path: '', message: faults }] : faults;
    super(list.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join('\n'));
    this.faults = list;
  }
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new InputError(result.error.issues.map(({ path, message }) => ({ path: path.join('.'), message })));
}
