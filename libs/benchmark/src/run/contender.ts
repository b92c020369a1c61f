import { existsSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import { InputError, METHOD_NAMES, type MethodName } from '#contracts';

export interface MethodContender {
  name: string;
  method: MethodName;
  settings: Record<string, string | number>;
  untilProven: boolean;
}

export interface PeerContender {
  name: string;
  modulePath: string;
}

/** Something to measure: one of our methods with its settings, or another solver. */
export type Contender = MethodContender | PeerContender;

/** Reads `METHOD[:SETTING=VALUE]...`. */
export function parseMethod(spec: string, untilProven: boolean): MethodContender {
  const [name, ...pairs] = spec.split(':');
  const method = METHOD_NAMES.find((known) => known === name);
  if (!method)
    throw new InputError(`there is no method "${name}"; use one of ${METHOD_NAMES.join(', ')}`);
  const settings = pairs.map((pair) => {
    const [, key, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!key)
      throw new InputError(
        `"${pair}" in "${spec}" is not a setting; write it like benders:variant=sequence`,
      );
    return [key, Number.isFinite(Number(value)) ? Number(value) : value] as const;
  });
  return {
    name: untilProven ? `${spec} until proven` : spec,
    method,
    settings: Object.fromEntries(settings),
    untilProven,
  };
}

export function parsePeer(path: string): PeerContender {
  if (!existsSync(path))
    throw new InputError(
      `${path}: there is no such file; a peer is a module such as bench/peers/cp-sat.js`,
    );
  return { name: parse(path).name, modulePath: resolve(path) };
}
