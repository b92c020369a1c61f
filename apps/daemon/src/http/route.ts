import { applyDecorators, Get, HttpCode, Post } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Content } from '#contracts';
import { type Permission, Permitted } from '../access/index.js';

export const TERMINAL_PATH = 'api/v1/terminals/:terminal';

export interface RouteOptions extends Permission {
  /** Without it, the route is left out of the OpenAPI document, as the console's files are. */
  summary?: string;
  /** Only for a body that no `@Body({ schema })` reads, such as an upload. */
  takes?: Content;
  gives?: Content;
}

export const Declared = Reflector.createDecorator<RouteOptions & Operated>();

interface Operated {
  method: 'get' | 'post';
  path: string;
}

/**
 * Declares a route. The guard reads its role; the pipe checks the schemas of its `@Param`, `@Query`
 * and `@Body`; and the OpenAPI document shows both, under the name of the method that it decorates.
 */
export function Route(method: Operated['method'], path: string, options: RouteOptions) {
  return applyDecorators(
    method === 'get' ? Get(path) : Post(path),
    HttpCode(200),
    Permitted(options),
    Declared({ ...options, method, path }),
  );
}
