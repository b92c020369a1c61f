import { z } from 'zod';
import { InputError, parseInput } from '#contracts';
import { readDataFile } from '#formats';

/** Seconds for each family. A family is the beginning of its cases' names. */
export type FamilyLimits = Map<string, number>;

const MAX_SECONDS = 86_400;

/**
 * Whether a name begins with the pattern, up to a whole word or number: `cranes-2` does not match
 * `cranes-20-1`. `*` is any text.
 */
export function matches(name: string, pattern: string): boolean {
  const source = pattern.replace(/[.+?^${}()|[\]\\]/g, '\\$&').replaceAll('*', '.*');
  return new RegExp(`^${source}${/[\p{L}\d]$/u.test(pattern) ? '(?![\\p{L}\\d])' : ''}`, 'u').test(
    name,
  );
}

/**
 * The longest family with a limit that matches, or else the words of the name before the first one
 * that has a digit.
 */
export function familyOf(name: string, limits: FamilyLimits): string {
  const [given] = [...limits.keys()]
    .filter((family) => matches(name, family))
    .sort((a, b) => b.length - a.length);
  return given ?? name.replace(/[-_ ][^-_ ]*\d.*$/, '');
}

export function parseSeconds(value: unknown, what: string): number {
  const seconds = typeof value === 'string' || typeof value === 'number' ? Number(value) : NaN;
  if (seconds > 0 && seconds <= MAX_SECONDS) return seconds;
  throw new InputError(
    `${what}: ${JSON.stringify(value)} is not a time limit; give seconds above 0 and up to ${MAX_SECONDS}, such as 1.5`,
  );
}

export function readFamilyLimits(path: string): Promise<FamilyLimits> {
  const schema = z.record(z.string(), z.unknown(), {
    error: 'must give seconds for each family, such as "cranes-20: 2"',
  });
  return readDataFile(
    path,
    (data) =>
      new Map(
        Object.entries(parseInput(schema, data)).map(([family, seconds]) => [
          family,
          parseSeconds(seconds, family),
        ]),
      ),
  );
}
