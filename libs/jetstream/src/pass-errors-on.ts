import type { RpcExceptionFilter } from '@nestjs/common';
import { throwError } from 'rxjs';

/**
 * For `@UseFilters` on a handler. Nest would give the transport "Internal server error" in place of
 * the error, and `onFault` could not tell the cause.
 */
export const PASS_ERRORS_ON: RpcExceptionFilter = {
  catch: (error: unknown) => throwError(() => error),
};
