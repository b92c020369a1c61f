import { setImmediate as breathe } from 'node:timers/promises';
import { InputError, type InputFault, LIMITS, parseEvent, type TerminalEvent } from '#contracts';

const MAX_FAULTS = 20;

/** The same faults, with `prefix`, such as `[3]`, before each path. */
export function within(prefix: string, { faults }: InputError): InputError {
  return new InputError(
    faults.map(({ path, message }) => ({
      path: [prefix, path].filter(Boolean).join('.'),
      message,
    })),
  );
}

/** Parses all the events or none. `pathOf` names the place of each in what was sent. */
export async function parseBatch(
  inputs: unknown[],
  pathOf: (index: number) => string,
): Promise<TerminalEvent[]> {
  if (inputs.length > LIMITS.batchEvents) {
    throw new InputError(
      `the batch has ${inputs.length} events; the limit is ${LIMITS.batchEvents}, so send them in several`,
    );
  }
  const events: TerminalEvent[] = [];
  const faults: InputFault[] = [];
  for (const [index, input] of inputs.entries()) {
    if (index % 1000 === 999) await breathe();
    try {
      events.push(parseEvent(input));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (faults.push(...within(pathOf(index), error).faults) >= MAX_FAULTS) break;
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return events;
}
