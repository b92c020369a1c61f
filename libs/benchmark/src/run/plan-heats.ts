import { availableParallelism } from 'node:os';
import { InputError } from '#contracts';
import { parseSeconds, readFamilyLimits } from '../cases/families.js';
import { readCases } from '../cases/read-cases.js';
import { type Contender, parseMethod, parsePeer } from './contender.js';
import type { Heat } from './run-heats.js';

/** The flags of `fairlead bench` that say what to run, as they were typed. */
export interface HeatFlags {
  only?: string[];
  method?: string[];
  variant?: string[];
  untilProven?: boolean;
  timeLimit?: string[];
  limits?: string;
  seeds?: string;
  seed?: string;
  threads?: string;
  peer?: string[];
  peerTimeLimit?: string;
  peersOnly?: boolean;
}

export async function planHeats(folder: string, flags: HeatFlags): Promise<Heat[]> {
  const limits = flags.limits ? await readFamilyLimits(flags.limits) : new Map<string, number>();
  let defaultSeconds = 1;
  for (const given of flags.timeLimit ?? []) {
    const [, family, seconds] = /^(?:(.+)=)?(.*)$/s.exec(given)!;
    if (family) limits.set(family, parseSeconds(seconds, `--time-limit ${family}`));
    else defaultSeconds = parseSeconds(seconds, '--time-limit');
  }
  const peerSeconds = parseSeconds(flags.peerTimeLimit ?? 60, '--peer-time-limit');
  const firstSeed = parseCount(flags.seed ?? '1', '--seed', 0, 2 ** 30);
  const seeds = Array.from(
    { length: parseCount(flags.seeds ?? '3', '--seeds', 1, 1000) },
    (_, at) => firstSeed + at,
  );
  const threads = parseCount(flags.threads ?? String(availableParallelism()), '--threads', 1, 1024);
  const contenders = contendersOf(flags);
  return (await readCases(folder, flags.only, limits)).flatMap((one) =>
    contenders.map((contender) =>
      'method' in contender
        ? {
            case: one,
            contender,
            threads,
            seeds,
            limitSeconds: limits.get(one.facts.family) ?? defaultSeconds,
          }
        : { case: one, contender, threads, seeds: [firstSeed], limitSeconds: peerSeconds },
    ),
  );
}

function contendersOf({
  method = ['auto'],
  variant = ['default'],
  untilProven = false,
  peer = [],
  peersOnly,
}: HeatFlags): Contender[] {
  if (peersOnly && peer.length === 0)
    throw new InputError('--peers-only leaves nothing to run; add --peer FILE');
  const specs = peersOnly
    ? []
    : method.flatMap((spec) =>
        variant.map((name) => (name === 'default' ? spec : `${spec}:variant=${name}`)),
      );
  const contenders = [
    ...specs.map((spec) => parseMethod(spec, untilProven)),
    ...peer.map(parsePeer),
  ];
  const twice = contenders.find(
    ({ name }, at) => contenders.findIndex((other) => other.name === name) < at,
  );
  if (twice) throw new InputError(`"${twice.name}" is given twice; give each method and peer once`);
  return contenders;
}

function parseCount(text: string, flag: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`${flag} is "${text}"; give a whole number from ${least} to ${most}`);
}
