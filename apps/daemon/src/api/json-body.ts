import { isUtf8 } from 'node:buffer';
import { BadRequestException, UnsupportedMediaTypeException } from '@nestjs/common';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { LIMITS } from '#contracts';

export function readJsonBodies(app: NestExpressApplication): void {
  // The parser itself would quietly replace the bad bytes, and so change an id or a name.
  const verify = (_request: unknown, _response: unknown, bytes: Buffer, encoding: string) => {
    if (encoding === 'utf-8' && !isUtf8(bytes)) throw new BadRequestException('The body is not UTF-8.');
  };
  const options = { type: ['application/json', 'application/*+json'], limit: LIMITS.batchBytes, strict: false, verify };
  app.useBodyParser('json', options);
}

export function requireJson(body: unknown): void {
  if (body === undefined) throw new UnsupportedMediaTypeException('Send a JSON body, with the header "Content-Type: application/json".');
}
