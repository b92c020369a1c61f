import { type AnnouncedCall, formatTime } from '#contracts';
import type { Draft } from '../dcsa/port-call-in.js';
import { isWithin } from '../schedule/eta-window.js';
import { type Field, PLACE_FIELDS } from '../schedule/fields.js';
import { type Problem, Problems } from '../schedule/problems.js';
import { type Message, newsOf, STANDING } from './call-news.js';
import { type Entry, vesselOfCall } from './entry.js';
import type { ImportedCall, Ledger } from './ledger.js';
import { withEarlierIds } from './match-visits.js';
import { callsOf, type Schedule } from './read-schedule.js';
import { fieldsOf, isSame } from './revise-fields.js';

export type Changes = Record<'added' | 'revised' | 'cancelled' | 'unchanged' | 'missing', string[]>;

export interface Revision {
  call: string;
  /** Each is named by its path, such as `work.moves`, or is a report, such as `departed`. */
  fields: { field: string; before?: unknown; after?: unknown }[];
}

export interface Differences {
  calls: AnnouncedCall[];
  drafts: (Draft & { id: string })[];
  changes: Changes;
  revisions: Revision[];
  /** To store, for the next import to compare with. */
  imported: ImportedCall[];
  problems: Problem[];
}

/** The fields that an empty cell removes, with their columns. A vessel's particulars never go. */
const REMOVABLE: Record<string, readonly Field[] | undefined> = {
  earliest: ['earliest'],
  due: ['etd'],
  penaltyAfter: ['penaltyAfter'],
  deadline: ['deadline'],
  proForma: ['proForma'],
  preferred: PLACE_FIELDS,
  service: ['service'],
  line: ['line'],
  voyage: ['voyage'],
  side: ['side'],
  remarks: ['remarks'],
  'work.movesPerCraneHour': ['movesPerCraneHour'],
};

/**
 * A file is compared with the last file, and not with the plan's facts. So the same file changes
 * nothing even after a delay was reported in between. The events' ids begin with `batch`.
 */
export function differencesOf(
  schedule: Schedule,
  ledger: Ledger,
  { batch, cancelMissing }: { batch: string; cancelMissing?: boolean },
): Differences {
  const { nowMs } = ledger;
  const entries = withEarlierIds(schedule.entries, ledger);
  const problems = new Problems();
  const changes: Changes = { added: [], revised: [], cancelled: [], unchanged: [], missing: [] };
  const drafts: Differences['drafts'] = [];
  const revisions: Revision[] = [];
  const imported: ImportedCall[] = [];

  /** Gives what the call's record then says was sent. */
  const send = (messages: Message[], last: ImportedCall | undefined) => {
    const standing = Object.entries(last?.sentIn ?? {}).filter(
      ([, id]) => !ledger.retracted.has(id),
    );
    const sent = messages.flatMap(({ sends, ...draft }) => {
      const id = `${batch}-${drafts.length + 1}`;
      drafts.push({ ...draft, id });
      return sends.map((field) => [field, id]);
    });
    return Object.fromEntries([...standing, ...sent]) as Record<string, string>;
  };
  // A carrier's message has no columns, and always says when the vessel is to sail.
  const columns =
    schedule.columns.length > 0 ? schedule.columns.map(({ field }) => field) : ['etd'];
  const hasColumn = (path: string) =>
    REMOVABLE[path]?.some((field) => columns.includes(field)) ?? false;

  for (const entry of entries.filter(({ state }) => state !== 'bad')) {
    const id = entry.id!;
    const [known, last] = [ledger.known.get(id), ledger.imported.get(id)];
    const undone = undoneFields(last, ledger);
    if (last && last.asOfMs > nowMs && undone.length === 0) {
      const message = `a schedule later than ${formatTime(nowMs)} is already imported, and it stands`;
      problems.warn(message, { row: entry.row }, id);
      changes.unchanged.push(id);
      continue;
    }
    const past = Object.entries(entry.actuals).filter(([, at]) => Date.parse(at) <= nowMs);
    const actuals = Object.fromEntries(past);
    const row = { ...entry, id, actuals };
    const { messages, next } = newsOf({
      entry: row,
      known,
      last,
      undone,
      hasColumn,
      nowMs,
      problems,
    });

    const isCancelled = entry.state === 'cancelled';
    const effect = isCancelled ? 'cancelled' : known ? 'revised' : 'added';
    if (known || entry.call) changes[messages.length > 0 ? effect : 'unchanged'].push(id);
    if (messages.length > 0 && effect === 'revised')
      revisions.push({ call: id, fields: oldAndNew(known!.schedule, next, messages) });

    const sentIn = send(messages, last);
    const call = entry.call ?? last?.call ?? known?.schedule;
    const isFilledIn = (path: string) =>
      messages.some(({ sends }) => sends.includes(path)) ||
      (last && (last.assumed?.includes(path) ?? true));
    const assumed = entry.assumed.filter(isFilledIn);
    const { isIdDated } = entry;
    const record = call && { call, isIdDated, isCancelled, actuals, assumed, sentIn };
    if (record && !isSame({ ...record, asOfMs: last?.asOfMs }, last))
      imported.push({ ...record, asOfMs: nowMs });
  }

  const missing = missingCalls(entries, schedule, ledger);
  const doubt = doubtOfMissing(entries);
  if (cancelMissing && doubt && missing.length > 0)
    problems.warn(`nothing is cancelled, since ${doubt}`);
  const cancels = cancelMissing && !doubt;
  for (const last of missing) {
    const { id } = last.call;
    changes[cancels ? 'cancelled' : 'missing'].push(id);
    if (!cancels) continue;
    const sentIn = send([{ type: 'call.cancelled', data: { call: id }, sends: [STANDING] }], last);
    imported.push({ ...last, isCancelled: true, asOfMs: nowMs, sentIn });
  }
  const calls = callsOf({ entries });
  return { calls, drafts, changes, revisions, imported, problems: problems.list() };
}

const undoneFields = (last: ImportedCall | undefined, { retracted }: Ledger) =>
  Object.entries(last?.sentIn ?? {}).flatMap(([field, id]) => (retracted.has(id) ? field : []));

function oldAndNew(
  current: AnnouncedCall,
  next = current,
  messages: Message[],
): Revision['fields'] {
  const [before, after] = [fieldsOf(current), fieldsOf(next)];
  const revised = Object.keys({ ...before, ...after })
    .filter((field) => !isSame(before[field], after[field], field))
    .map((field) => ({ field, before: before[field], after: after[field] }));
  const reported = messages.flatMap(({ data, sends: [field] }) =>
    'at' in data ? { field, after: data.at } : [],
  );
  return [...revised, ...reported];
}

function doubtOfMissing(entries: Entry[]): string | undefined {
  if (entries.length === 0) return 'the file lists no calls';
  const hasAnonymous = entries.some(({ id, vessel }) => id === undefined && vessel === undefined);
  return hasAnonymous ? 'a bad row could be one of the missing calls' : undefined;
}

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
    const isOpen = now && !now.isCancelled && !now.hasBegun && !now.isAssumedBegun;
    const isUnlisted = !listed.has(call.id) && !inDoubt.has(vesselOfCall(call.vessel));
    return isOpen && isUnlisted && asOfMs <= nowMs && isWithin(window, Date.parse(call.eta));
  });
}
