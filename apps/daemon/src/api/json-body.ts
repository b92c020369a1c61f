import { isUtf8 } from 'node:buffer';
import type { ServerResponse } from 'node:http';
import { finished } from 'node:stream';
import { BadRequestException, HttpException, UnsupportedMediaTypeException } from '@nestjs/common';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { LIMITS } from '#contracts';

/** Bodies wait in memory for their terminal's turn, so a slow database must not let them pile up. */
const MAX_BYTES_UNDER_WAY = 4 * LIMITS.batchBytes;

export function readJsonBodies(app: NestExpressApplication): void {
  let bytesUnderWay = 0;
  const verify = (_request: unknown, response: ServerResponse, bytes: Buffer, encoding: string) => {
    // The parser itself would quietly replace the bad bytes, and so change an id or a name.
    if (encoding === 'utf-8' && !isUtf8(bytes))
      throw new BadRequestException('The body is not UTF-8.');
    const { length } = bytes;
    if (bytesUnderWay + length > MAX_BYTES_UNDER_WAY)
      throw new HttpException('Too many large requests are under way. Try again in a moment.', 429);
    bytesUnderWay += length;
    finished(response, () => (bytesUnderWay -= length));
  };
  const options = {
    type: ['application/json', 'application/*+json'],
    limit: LIMITS.batchBytes,
    strict: false,
    verify,
  };
  app.useBodyParser('json', options);
}

export function requireJson(body: unknown): void {
  if (body === undefined)
    throw new UnsupportedMediaTypeException(
      'Send a JSON body, with the header "Content-Type: application/json".',
    );
}
