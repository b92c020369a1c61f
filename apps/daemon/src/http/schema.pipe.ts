import {
  type ArgumentMetadata,
  type PipeTransform,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import type { z } from 'zod';
import { mayBeLeftOut, parseInput } from '#contracts';

/** Parses each parameter by its schema. Unlike Nest's own pipe, it words faults as events' are. */
export class SchemaPipe implements PipeTransform {
  transform(value: unknown, { type, data: name, schema }: ArgumentMetadata): unknown {
    if (!schema) return value;
    if (type === 'body' && value === undefined && !mayBeLeftOut(schema as z.ZodType))
      throw new UnsupportedMediaTypeException(
        'Send a JSON body, with the header "Content-Type: application/json".',
      );
    return parseInput(schema as z.ZodType, value, name ? [name] : []);
  }
}
