import { FairleadError } from '#client';

const ANSWER_MS = 20_000;

/**
 * A cut cable gives no error, only silence, so each read that the live view waits for has a limit.
 */
export const patience = () => ({ signal: AbortSignal.timeout(ANSWER_MS) });

/** The token is missing, wrong or revoked. */
export const isRefusal = (error: unknown) => error instanceof FairleadError && error.status === 401;

/** Gives nothing where the daemon has no such thing, or the token may not see it. */
export function orMissing<Value>(reading: Promise<Value>): Promise<Value | undefined> {
  return reading.catch((error: unknown) => {
    if (error instanceof FairleadError && [400, 403, 404].includes(error.status)) return undefined;
    throw error;
  });
}

export function describeFailure(error: unknown): string {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'TimeoutError' || (error instanceof FairleadError && error.status === 0))
    return 'The daemon does not answer.';
  return /[.?]$/.test(message) ? message : `${message}.`;
}
