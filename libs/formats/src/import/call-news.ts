import { type AnnouncedCall, formatTime } from '#contracts';
import { reviseCall } from '#planning';
import type { Draft } from '../dcsa/port-call-in.js';
import type { Problems } from '../schedule/problems.js';
import { type Entry, vesselOfCall } from './entry.js';
import type { CurrentCall, ImportedCall } from './ledger.js';
import { fieldsOf, isSame, revisedFields, revisionOf } from './revise-fields.js';

/** An event, with the fields that it sends. */
export type Message = Draft & { sends: string[] };

/** Stands among the fields for whether the call is cancelled. */
export const STANDING = 'standing';

export interface Comparison {
  entry: Entry & { id: string };
  known?: CurrentCall;
  last?: ImportedCall;
  undone: string[];
  hasColumn(path: string): boolean;
  nowMs: number;
  problems: Problems;
}

export interface News {
  messages: Message[];
  /** The call once they are applied. */
  next?: AnnouncedCall;
}

/** The events that one row calls for. */
export function newsOf(comparison: Comparison): News {
  const { entry, known, last, undone, problems } = comparison;
  const { id, row, call: listed } = entry;
  if (entry.state === 'cancelled') return { messages: cancellation(comparison) };
  if (!listed) return { messages: departure(comparison) };
  if (known?.isCancelled && last && !last.isCancelled && !undone.includes(STANDING)) {
    const message =
      'the call was cancelled after it was imported, and stays so. Announce it again to reinstate it';
    problems.warn(message, { row }, id);
    return { messages: [] };
  }
  const isNewVisit =
    entry.state === 'listed' &&
    Date.parse(listed.eta) > (known?.departedMs ?? Infinity) &&
    !isSame(listed.eta, last?.call.eta, 'eta');
  const { messages, next } =
    known && !isNewVisit ? revision(listed, known, comparison) : announcement(listed);
  return { messages: [...messages, ...reports(listed, comparison)], next };
}

function announcement(call: AnnouncedCall): News {
  const sends = [STANDING, ...Object.keys(fieldsOf(call))];
  return { messages: [{ type: 'call.announced', data: call, sends }], next: call };
}

function revision(listed: AnnouncedCall, known: CurrentCall, comparison: Comparison): News {
  const { entry, last, undone, hasColumn, problems } = comparison;
  const { id, row, assumed } = entry;
  const { schedule } = known;
  const [was, is] = [schedule, listed].map(({ vessel }) => vessel?.name && vesselOfCall(vessel));
  if (was && is && was !== is && !isSame(last?.call.vessel?.name, listed.vessel?.name)) {
    const message =
      'the id was that of another vessel, which this one replaces. If the ids are only row numbers, give --map call=';
    problems.warn(message, { row, option: 'columns.call' }, id);
  }

  const fields = revisedFields({
    current: fieldsOf(schedule),
    last: fieldsOf(last?.call),
    listed: fieldsOf(listed),
    assumed,
    assumedBefore: last ? (last.assumed ?? assumed) : [],
    undone,
    hasColumn,
  });
  // A new ETA drops `earliest`, unless it comes with one.
  if ('eta' in fields) fields.earliest = listed.earliest ?? null;
  const next = reviseCall(schedule, revisionOf(id, fields));
  if (known.isCancelled) return announcement(next);

  const messages: Message[] = [];
  if ('eta' in fields) {
    const data = {
      call: id,
      eta: next.eta,
      earliest: next.earliest,
      reason: 'the schedule was revised',
    };
    messages.push({ type: 'vessel.delayed', data, sends: ['eta', 'earliest'] });
    delete fields.eta;
    delete fields.earliest;
  }
  const sends = Object.keys(fields);
  if (sends.length > 0)
    messages.push({ type: 'call.revised', data: revisionOf(id, fields), sends });
  return { messages, next };
}

function reports({ id, preferred }: AnnouncedCall, { entry, known, last, undone }: Comparison) {
  return (['arrived', 'berthed', 'departed'] as const).flatMap((report): Message[] => {
    const at = entry.actuals[report];
    const isSent = known && at === last?.actuals[report] && !undone.includes(report);
    if (at === undefined || isSent) return [];
    const place = report === 'berthed' && preferred?.positionM !== undefined && preferred;
    return [{ type: `vessel.${report}`, data: { call: id, at, ...place }, sends: [report] }];
  });
}

function cancellation({
  entry: { id, row },
  known,
  last,
  undone,
  problems,
}: Comparison): Message[] {
  const isSent = last?.isCancelled && !undone.includes(STANDING);
  if (!known || known.isCancelled || isSent) return [];
  if (!known.hasBegun) return [{ type: 'call.cancelled', data: { call: id }, sends: [STANDING] }];
  const message = 'the call is marked as cancelled, but it has already berthed, so it stays';
  problems.warn(message, { row }, id);
  return [];
}

/**
 * For a row that says little but that the vessel has sailed. It had by the time of the schedule.
 */
function departure({ entry: { id, row, actuals }, known, nowMs, problems }: Comparison): Message[] {
  if (!known || known.isCancelled || known.departedMs !== undefined) return [];
  if (known.hasBegun || Date.parse(known.schedule.eta) <= nowMs) {
    const data = { call: id, at: actuals.departed ?? formatTime(nowMs) };
    return [{ type: 'vessel.departed', data, sends: ['departed'] }];
  }
  const message =
    'the call is marked as sailed, but it is not yet due to arrive, so it stays. Cancel it, or give --as-of';
  problems.warn(message, { row }, id);
  return [];
}
