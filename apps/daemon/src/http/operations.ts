import { PATH_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { MetadataScanner, Reflector } from '@nestjs/core';
import { z } from 'zod';
import type { Operation } from '#contracts';
import { Declared } from './route.js';

type Controller = abstract new (...dependencies: never[]) => object;

/** What `@Route` and the decorators of its parameters say of each of a controller's routes. */
export function operationsOf(controller: Controller): Operation[] {
  const reflector = new Reflector();
  const prefix = reflector.get<string>(PATH_METADATA, controller);
  return new MetadataScanner().getAllMethodNames(controller.prototype).flatMap((name) => {
    const route = reflector.get(Declared, controller.prototype[name]);
    if (!route?.summary) return [];
    const given = (type: RouteParamtypes) => schemaOf(controller, name, type);
    const steps = `${prefix}/${route.path}`.split('/').filter(Boolean);
    return {
      operationId: name,
      method: route.method,
      path: `/${steps.join('/').replaceAll(/:(\w+)/g, '{$1}')}`,
      summary: route.summary,
      role: route.role === 'reader' || route.role === 'planner' ? route.role : undefined,
      inPath: given(RouteParamtypes.PARAM) as z.ZodObject | undefined,
      inQuery: given(RouteParamtypes.QUERY) as z.ZodObject | undefined,
      takes: route.takes ?? given(RouteParamtypes.BODY),
      gives: route.gives ?? {},
    };
  });
}

/** Either one parameter takes the whole, or each takes a field by name. */
function schemaOf(controller: Controller, method: string, type: RouteParamtypes) {
  const all: Record<string, { data?: string; schema?: z.ZodType }> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, method) ?? {};
  const checked = Object.entries(all)
    .filter(([key, { schema }]) => key.startsWith(`${type}:`) && schema)
    .map(([, parameter]) => parameter);
  if (checked.length === 0) return undefined;
  const whole = checked.find(({ data }) => data === undefined);
  return (
    whole?.schema ?? z.object(Object.fromEntries(checked.map(({ data, schema }) => [data, schema])))
  );
}
