import type { AnnouncedCall, CallRevision } from '#contracts';

/** A call's values by path, such as `eta`, `vessel.lengthM` and `work.moves`. */
type Fields = Record<string, unknown>;

const NESTED = ['vessel', 'work'];
const TIMES = new Set(['eta', 'earliest', 'due', 'penaltyAfter', 'deadline', 'proForma']);
/** Work has exactly one of these. */
const AMOUNTS = ['work.moves', 'work.hours', 'work.hoursByBerth'];

export function fieldsOf(call: AnnouncedCall | undefined): Fields {
  return Object.fromEntries(
    Object.entries(call ?? {}).flatMap(([key, value]) => {
      if (key === 'id' || value === undefined) return [];
      if (!NESTED.includes(key)) return [[key, value]];
      return Object.entries(value).map(([inner, item]) => [`${key}.${inner}`, item]);
    }),
  );
}

export function revisionOf(call: string, fields: Fields): CallRevision {
  const revision: Record<string, unknown> = { call };
  for (const [path, value] of Object.entries(fields)) {
    const [key, inner] = path.split('.');
    revision[key] = inner ? { ...(revision[key] as object), [inner]: value } : value;
  }
  return revision as CallRevision;
}

/** The order of keys and the spelling of a time make no difference. */
export function isSame(a: unknown, b: unknown, key = ''): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) {
    if (a === undefined || b === undefined) return a === b;
    const isTime = TIMES.has(key) && typeof a === 'string';
    return isTime ? Date.parse(a) === Date.parse(String(b)) : String(a) === String(b);
  }
  const [left, right] = [a, b] as Fields[];
  return Object.keys({ ...a, ...b }).every((name) => isSame(left[name], right[name], name));
}

export interface Merge {
  /** The call as it stands, as the last file had it, and as this file has it. */
  current: Fields;
  last: Fields;
  listed: Fields;
  /** The fields that this file does not give, and those whose current value an import filled in. */
  assumed: string[];
  assumedBefore: string[];
  /** The fields whose last import was undone. */
  undone: string[];
  /** Whether the file has a column for a field, so that an empty cell removes its value. */
  hasColumn(path: string): boolean;
}

/**
 * The new values, or null to remove one. A file changes only the fields that it has and has revised
 * since the last file. What the import fills in replaces only what an import filled in before.
 */
export function revisedFields(merge: Merge): Fields {
  const { current, last, listed, assumed, assumedBefore, undone } = merge;
  const isOurs = (path: string) =>
    assumedBefore.includes(path) && isSame(current[path], last[path]);
  const isNews = (path: string) =>
    !isSame(last[path], listed[path], path) ||
    undone.includes(path) ||
    assumedBefore.includes(path);
  const takes = (path: string) => {
    if (isSame(current[path], listed[path], path)) return false;
    if (listed[path] === undefined) return merge.hasColumn(path) && isNews(path);
    return assumed.includes(path) ? current[path] === undefined || isOurs(path) : isNews(path);
  };

  const amountOf = (fields: Fields) => AMOUNTS.find((path) => path in fields)!;
  const [amount, currentAmount] = [amountOf(listed), amountOf(current)];
  const takesWork = (path: string) => {
    if (amount === currentAmount) return takes(path);
    const switches = assumed.includes(amount) ? isOurs(currentAmount) : isNews(amount);
    return switches && path in listed;
  };
  const paths = Object.keys({ ...current, ...listed }).filter((path) =>
    path.startsWith('work.') ? takesWork(path) : takes(path),
  );
  const revised = Object.fromEntries(paths.map((path) => [path, listed[path] ?? null]));
  return withCranesInOrder(revised, amount === currentAmount ? current : {});
}

/** A new limit on cranes takes the other along, where that would be on its wrong side. */
function withCranesInOrder(revised: Fields, current: Fields): Fields {
  const [LEAST, MOST] = ['work.minCranes', 'work.maxCranes'];
  const [least, most] = [LEAST, MOST].map((path) => Number(revised[path] ?? current[path]));
  if (!(least > most)) return revised;
  return MOST in revised ? { ...revised, [LEAST]: most } : { ...revised, [MOST]: least };
}
