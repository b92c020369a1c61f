import type { InputFault } from '#contracts';

/** Call the function `name` that the module at the URL `module` exports. */
export interface Request {
  module: string;
  name: string;
  args: unknown[];
}

/** `faults` are those of an InputError, whose class would not survive the copy between threads. */
export type Reply = { value: unknown } | { error: unknown; faults?: InputFault[] };
