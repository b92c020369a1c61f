import type { ProblemDetails } from '#contracts';

/** The daemon refused a request, or could not be reached. */
export class FairleadError extends Error {
  override readonly name = 'FairleadError';

  constructor(
    message: string,
    /** The HTTP status, or 0 if there was no answer. */
    readonly status: number,
    readonly problem?: ProblemDetails,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
