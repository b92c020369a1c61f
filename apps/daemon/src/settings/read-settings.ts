import { readFileSync } from 'node:fs';
import { distance } from 'fastest-levenshtein';
import { InputError, type InputFault } from '#contracts';
import { type Settings, settingsSchema } from './settings-schema.js';

type Key = keyof Settings;
type Environment = Record<string, string | undefined>;

const KEYS = Object.keys(settingsSchema.shape) as Key[];
/** Never shown in an error. Each can also be read from the file that VARIABLE_FILE names. */
const SECRET_KEYS: Key[] = ['databaseUrl', 'natsUrl'];

const variableOf = (key: Key) => `FAIRLEAD_${key.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
const flagOf = (key: Key) => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/**
 * Flags win over variables, and an empty variable is not set. Throws an InputError that lists every
 * setting that is wrong.
 */
export function readSettings(
  environment: Environment,
  flags: Partial<Record<Key, unknown>> = {},
): Settings {
  const faults = misspeltVariables(environment);
  const given = Object.fromEntries(
    KEYS.map((key) => [key, flags[key] ?? readVariable(environment, key, faults)]),
  );
  const nameOf = (key: Key) => (flags[key] === undefined ? variableOf(key) : flagOf(key));

  const result = settingsSchema.safeParse(given);
  for (const { path, message } of result.error?.issues ?? []) {
    const key = path[0] as Key;
    if (faults.some((fault) => fault.path === nameOf(key))) continue;
    faults.push({
      path: nameOf(key),
      message: SECRET_KEYS.includes(key)
        ? message
        : `${message}, not ${JSON.stringify(given[key])}`,
    });
  }
  const needs = (key: Key, other: Key) => {
    if (given[key] && !given[other])
      faults.push({ path: nameOf(key), message: `needs ${variableOf(other)} as well` });
  };
  needs('natsCertFile', 'natsKeyFile');
  needs('natsKeyFile', 'natsCertFile');
  for (const key of ['natsCredsFile', 'natsCaFile', 'natsCertFile'] as const) needs(key, 'natsUrl');
  if (result.data && result.data.streamReplicas > 1) needs('streamReplicas', 'natsUrl');

  if (!result.success || faults.length > 0) throw new InputError(faults);
  return result.data;
}

function readVariable(
  environment: Environment,
  key: Key,
  faults: InputFault[],
): string | undefined {
  const variable = variableOf(key);
  const file = SECRET_KEYS.includes(key) && environment[`${variable}_FILE`];
  if (!file) return environment[variable]?.trim() || undefined;
  if (environment[variable])
    faults.push({ path: `${variable}_FILE`, message: `cannot be set together with ${variable}` });
  try {
    return readFileSync(file, 'utf8').trim();
  } catch (error) {
    faults.push({
      path: `${variable}_FILE`,
      message: `must be a file that this user can read (${(error as NodeJS.ErrnoException).code})`,
    });
    return undefined;
  }
}

/**
 * A slip in FAIRLEAD_DATABASE_URL would quietly start an empty embedded store. Only near misses
 * count: orchestrators set others.
 */
function misspeltVariables(environment: Environment): InputFault[] {
  const known = [...KEYS.map(variableOf), ...SECRET_KEYS.map((key) => `${variableOf(key)}_FILE`)];
  return Object.keys(environment)
    .filter((name) => name.startsWith('FAIRLEAD_') && !known.includes(name))
    .flatMap((name) => {
      const meant = known.find((variable) => distance(name, variable) <= 2);
      return meant ? [{ path: name, message: `is not a setting. Did you mean ${meant}?` }] : [];
    });
}
