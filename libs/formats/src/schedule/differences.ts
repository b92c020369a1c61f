import { type AnnouncedCall, formatTime } from '#contracts';
import type { Draft, KnownCall } from '../dcsa/port-call-in.js';
import { type Entry, vesselOfCall } from './build-entries.js';
import { isWithin } from './eta-window.js';
import { withEarlierIds } from './match-visits.js';
import { type Problem, Problems } from './problems.js';
import { callsOf, type Schedule } from './read-schedule.js';

/** A call as the last file had it. It is stored as JSON. */
export interface ImportedCall extends Pick<Entry, 'isIdDated' | 'actuals'> {
  call: AnnouncedCall;
  isCancelled: boolean;
  asOfMs: number;
}

export interface Ledger {
  known: Map<string, KnownCall>;
  imported: Map<string, ImportedCall>;
  /** When the schedule was issued. */
  nowMs: number;
}

export type Changes = Record<'added' | 'revised' | 'cancelled' | 'unchanged' | 'missing', string[]>;

export interface Differences {
  calls: AnnouncedCall[];
  drafts: Draft[];
  changes: Changes;
  /** To store, for the next import to compare with. */
  imported: ImportedCall[];
  problems: Problem[];
}

const TIMES = new Set(['eta', 'earliest', 'due', 'penaltyAfter', 'deadline']);

/** The order of keys and the spelling of a time make no difference. */
function isSame(a: unknown, b: unknown, key = ''): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) {
    if (a === undefined || b === undefined) return a === b;
    return TIMES.has(key) && typeof a === 'string'
      ? Date.parse(a) === Date.parse(String(b))
      : String(a) === String(b);
  }
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((name) => isSame(left[name], right[name], name));
}

/**
 * A file is compared with the last file, and not with the plan's facts. So the same file changes nothing even after a delay was reported
 * in between, and a new file overrides only the values that it revises.
 */
export function differencesOf(
  schedule: Schedule,
  ledger: Ledger,
  cancelMissing: boolean,
): Differences {
  const entries = withEarlierIds(schedule.entries, ledger);
  const problems = new Problems();
  const changes: Changes = { added: [], revised: [], cancelled: [], unchanged: [], missing: [] };
  const drafts: Draft[] = [];
  const imported: ImportedCall[] = [];

  for (const entry of entries.filter(({ state }) => state !== 'bad')) {
    const id = entry.id!;
    const [known, last] = [ledger.known.get(id), ledger.imported.get(id)];
    if (last && last.asOfMs > ledger.nowMs) {
      problems.warn(
        `a schedule later than ${formatTime(ledger.nowMs)} is already imported, and it stands`,
        { row: entry.row },
        id,
      );
      changes.unchanged.push(id);
      continue;
    }
    const actuals = Object.fromEntries(
      Object.entries(entry.actuals).filter(([, at]) => Date.parse(at) <= ledger.nowMs),
    );
    const own = entry.call
      ? draftsFor({ ...entry, actuals }, known, last, problems)
      : cancellation(entry, known, last, problems);
    drafts.push(...own);
    if (known || entry.call)
      changes[
        own.length === 0 ? 'unchanged' : !entry.call ? 'cancelled' : known ? 'revised' : 'added'
      ].push(id);

    const call = entry.call ?? last?.call ?? known?.schedule;
    const record = call && {
      call,
      isIdDated: entry.isIdDated,
      isCancelled: !entry.call,
      actuals,
      asOfMs: ledger.nowMs,
    };
    if (record && !isSame({ ...record, asOfMs: 0 }, { ...last, asOfMs: 0 })) imported.push(record);
  }

  const missing = missingCalls(entries, schedule, ledger);
  const doubt =
    entries.length === 0
      ? 'the file lists no calls'
      : entries.some(isAnonymous) && 'a bad row could be one of the missing calls';
  if (cancelMissing && doubt && missing.length > 0)
    problems.warn(`nothing is cancelled, since ${doubt}`);
  for (const last of missing) {
    const cancels = cancelMissing && !doubt;
    changes[cancels ? 'cancelled' : 'missing'].push(last.call.id);
    if (!cancels) continue;
    drafts.push({ type: 'call.cancelled', data: { call: last.call.id } });
    imported.push({ ...last, isCancelled: true, asOfMs: ledger.nowMs });
  }
  return { calls: callsOf({ entries }), drafts, changes, imported, problems: problems.list() };
}

const isAnonymous = ({ id, vessel }: Entry) => id === undefined && vessel === undefined;

/** Earlier imports' calls that are still to berth, and that no row can be about. */
function missingCalls(
  entries: Entry[],
  { window }: Schedule,
  { imported, known, nowMs }: Ledger,
): ImportedCall[] {
  const listed = new Set(entries.map(({ id }) => id));
  const inDoubt = new Set(
    entries
      .filter(({ state, id, isIdDated }) => state === 'bad' && (id === undefined || isIdDated))
      .map(({ vessel }) => vessel),
  );
  inDoubt.delete(undefined);
  return [...imported.values()].filter(({ call, asOfMs }) => {
    const now = known.get(call.id);
    const isOpen =
      now && !now.isCancelled && !now.hasBegun && !now.isAssumedBegun && asOfMs <= nowMs;
    return (
      isOpen &&
      !listed.has(call.id) &&
      !inDoubt.has(vesselOfCall(call.vessel)) &&
      isWithin(window, Date.parse(call.eta))
    );
  });
}

function cancellation(
  { id, row }: Entry,
  known: KnownCall | undefined,
  last: ImportedCall | undefined,
  problems: Problems,
): Draft[] {
  if (!known || known.isCancelled || last?.isCancelled) return [];
  if (!known.hasBegun) return [{ type: 'call.cancelled', data: { call: id! } }];
  problems.warn(
    'the call is marked as cancelled, but it has already berthed, so it stays',
    { row },
    id,
  );
  return [];
}

function draftsFor(
  { call, row, actuals }: Entry,
  known: KnownCall | undefined,
  last: ImportedCall | undefined,
  problems: Problems,
): Draft[] {
  const listed = call!;
  if (known?.isCancelled && last && !last.isCancelled) {
    problems.warn(
      'the call was cancelled after it was imported, and stays so. Announce it again to reinstate it',
      { row },
      listed.id,
    );
    return [];
  }
  const drafts: Draft[] = [];
  const next = known ? revised(known.schedule, last?.call, listed) : listed;
  if (
    !known ||
    known.isCancelled ||
    !isSame({ ...next, eta: 0, earliest: 0 }, { ...known.schedule, eta: 0, earliest: 0 })
  ) {
    drafts.push({ type: 'call.announced', data: next });
  } else if (!isSame(next, known.schedule)) {
    drafts.push({
      type: 'vessel.delayed',
      data: {
        call: next.id,
        eta: next.eta,
        earliest: next.earliest,
        reason: 'the schedule was revised',
      },
    });
  }

  for (const report of ['arrived', 'berthed', 'departed'] as const) {
    const at = actuals[report];
    if (at === undefined || (known && at === last?.actuals[report])) continue;
    const place =
      report === 'berthed' && listed.preferred?.positionM !== undefined
        ? listed.preferred
        : undefined;
    drafts.push({ type: `vessel.${report}`, data: { call: listed.id, at, ...place } });
  }
  return drafts;
}

/** A three-way merge. A vessel's particulars are never taken away: a file that lacks them says nothing about them. */
function revised(
  current: AnnouncedCall,
  last: AnnouncedCall | undefined,
  listed: AnnouncedCall,
): AnnouncedCall {
  const merge = <Part extends object>(
    now: Part | undefined,
    before: Part | undefined,
    news: Part | undefined,
    keeps = false,
  ) => {
    const keys = Object.keys({ ...before, ...news }) as (keyof Part & string)[];
    const changed = keys.filter(
      (key) => !isSame(before?.[key], news?.[key], key) && !(keeps && news?.[key] === undefined),
    );
    return { ...now, ...Object.fromEntries(changed.map((key) => [key, news?.[key]])) } as Part;
  };
  const next = merge(current, last, listed);
  const vessel =
    (current.vessel ?? listed.vessel) && merge(current.vessel, last?.vessel, listed.vessel, true);
  return {
    ...next,
    vessel,
    earliest: isSame(next.eta, current.eta, 'eta') ? next.earliest : listed.earliest,
  };
}
