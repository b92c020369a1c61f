import type { FairleadError, TerminalClient } from '#client';
import { type AnnouncedCall, InputError, quote, suggest } from '#contracts';

/** Vessels' names, by the ids of their calls. */
export type Names = ReadonlyMap<string, string>;

/** Calls that have sailed are asked for one by one, so a long list names only this many of them. */
const MOST_LOOKUPS = 50;

export const namesOf = (calls: Pick<AnnouncedCall, 'id' | 'vessel'>[]): Names =>
  new Map(calls.flatMap(({ id, vessel }) => (vessel?.name ? [[id, vessel.name]] : [])));

/** Such as "ALBA (C017)". */
export const vesselLabel = (call: string, names?: Names) =>
  names?.has(call) ? `${names.get(call)} (${call})` : call;

/** For `catch`: a 404 gives undefined. */
export function ifNotFound(error: FairleadError): undefined {
  if (error.status !== 404) throw error;
}

async function openCalls(terminal: TerminalClient): Promise<AnnouncedCall[]> {
  const calls: AnnouncedCall[] = [];
  let cursor: string | undefined;
  do {
    const { items, next } = await terminal.calls({ limit: 1000, cursor });
    calls.push(...items.map(({ call }) => call));
    cursor = next ?? undefined;
  } while (cursor !== undefined);
  return calls;
}

/** Ids will do if the daemon does not answer: a command whose events are stored has not failed. */
export async function fetchNames(terminal: TerminalClient, ids: string[]): Promise<Names> {
  return ids.length === 0 ? new Map() : lookUpNames(terminal, ids).catch(() => new Map());
}

async function lookUpNames(terminal: TerminalClient, ids: string[]): Promise<Names> {
  const calls = await openCalls(terminal);
  const open = new Set(calls.map(({ id }) => id));
  const others = [...new Set(ids)].filter((id) => !open.has(id)).slice(-MOST_LOOKUPS);
  const records = await Promise.all(others.map((id) => terminal.call(id).catch(ifNotFound)));
  return namesOf([...calls, ...records.flatMap((record) => record?.call ?? [])]);
}

/** The id of a call. Planners know a vessel's name better, so that is taken too. */
export async function resolveCall(terminal: TerminalClient, given: string): Promise<string> {
  const calls = await openCalls(terminal);
  if (calls.some(({ id }) => id === given)) return given;
  const named = calls
    .filter(({ vessel }) => vessel?.name?.toLowerCase() === given.toLowerCase())
    .map(({ id }) => id);
  if (named.length > 1)
    throw new InputError(`${quote(given)} calls more than once; ${suggest(undefined, named)}`);
  if (named.length === 1) return named[0];
  if (await terminal.callHistory(given, { limit: 1 }).catch(ifNotFound)) return given;
  const known = calls.map(({ id, vessel }) => vessel?.name ?? id);
  throw new InputError(`there is no call or vessel ${quote(given)}; ${suggest(given, known)}`);
}
