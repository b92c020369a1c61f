import { isUtf8 } from 'node:buffer';
import type { ServerResponse } from 'node:http';
import { finished } from 'node:stream';
import { promisify } from 'node:util';
import {
  BadRequestException,
  type CallHandler,
  type ExecutionContext,
  HttpException,
  type NestInterceptor,
} from '@nestjs/common';
import { json } from 'express';
import { LIMITS } from '#contracts';

/**
 * Bodies wait in memory for their terminal's turn, so a slow database must not let them pile up.
 */
const MAX_BYTES_UNDER_WAY = 4 * LIMITS.batchBytes;

/** Reads JSON bodies. Middleware would do so before the guard, for senders who have no token. */
export class JsonBodyInterceptor implements NestInterceptor {
  private bytesUnderWay = 0;

  private readonly read = promisify(
    json({
      type: ['application/json', 'application/*+json'],
      limit: LIMITS.batchBytes,
      strict: false,
      verify: (_request, response, bytes, encoding) => this.admit(response, bytes, encoding),
    }),
  );

  async intercept(context: ExecutionContext, next: CallHandler) {
    const http = context.switchToHttp();
    await this.read(http.getRequest(), http.getResponse());
    return next.handle();
  }

  private admit(response: ServerResponse, bytes: Buffer, encoding: string): void {
    // The parser itself would quietly replace the bad bytes, and so change an id or a name.
    if (encoding === 'utf-8' && !isUtf8(bytes))
      throw new BadRequestException('The body is not UTF-8.');
    const { length } = bytes;
    if (this.bytesUnderWay + length > MAX_BYTES_UNDER_WAY)
      throw new HttpException('Too many large requests are under way. Try again in a moment.', 429);
    this.bytesUnderWay += length;
    finished(response, () => (this.bytesUnderWay -= length));
  }
}
