// The codes are those of the Postgres manual's appendix "Error Codes".

export const READ_ONLY = '25006';
const DISK_FULL = '53100';
const UNTRANSLATABLE = '22P05';
const NOT_PERMITTED = '42501';
const TOO_MANY_CONNECTIONS = '53300';

export const UNREACHABLE = 'The database cannot be reached.';

const codeOf = (error: unknown) =>
  String((error as { driverError?: { code?: string } }).driverError?.code);

/**
 * Bad values, broken constraints and exceeded limits: the same statement would fail again. Any
 * other failure may pass.
 */
export function isDataError(error: unknown): boolean {
  return /^(22|23|54)...$/.test(codeOf(error));
}

/** The text has a character that the database's encoding lacks. */
export function isEncodingError(error: unknown): boolean {
  return codeOf(error) === UNTRANSLATABLE;
}

/**
 * Why the database cannot serve for now, as a sentence. Nothing if the error is of another kind.
 */
export function describeOutage(error: unknown): string | undefined {
  const { code = '', message = '' } = (error ?? {}) as { code?: string; message?: string };
  // A quota or a file-size limit has no code of its own.
  const isOutOfRoom = /^could not .*: (File too large|Disk quota exceeded)/.test(message);
  if (code === DISK_FULL || isOutOfRoom) return "The database's disk is full.";
  if (code === READ_ONLY) return 'The database is read-only.';
  if (code === NOT_PERMITTED) return 'The database denies Fairlead a permission that it needs.';
  if (code === TOO_MANY_CONNECTIONS) return 'The database takes no more connections.';
  const isAway =
    /^(E[A-Z_]+|(08|53|57|58)...|25P03)$/.test(code) ||
    /connection|timeout exceeded|runner already released/i.test(message);
  return isAway ? UNREACHABLE : undefined;
}

export function isOutage(error: unknown): boolean {
  return describeOutage(error) !== undefined;
}

export function diskFullError(cause: unknown): Error {
  const error = new Error('Postgres has stopped, because its disk is full.', { cause });
  return Object.assign(error, { code: DISK_FULL });
}
