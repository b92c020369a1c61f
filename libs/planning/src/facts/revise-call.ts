import type { AnnouncedCall, CallRevision, Work } from '#contracts';

type Fields = Record<string, unknown>;

/** Each form of work is told by one field. */
const WORK_FORMS = ['moves', 'hours', 'hoursByBerth'] as const;

function patched(fields: object | undefined, changes: object): Fields {
  const entries = Object.entries<unknown>({ ...fields, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined));
}

/** Work in another form replaces the old, since hours and moves share no field. */
function revisedWork(work: Work, changes: NonNullable<CallRevision['work']>): Fields {
  const changesForm = WORK_FORMS.some(
    (form) => (changes[form] ?? false) !== false && !(form in work),
  );
  const revised = patched(changesForm ? {} : work, changes);
  return 'moves' in revised ? { ...revised, minCranes: revised.minCranes ?? 1 } : revised;
}

/** A call with the fields of a revision. The result may not be a valid call, as when `minCranes` is now above `maxCranes`. */
export function reviseCall(call: AnnouncedCall, revision: CallRevision): AnnouncedCall {
  const { call: _id, vessel, work, ...changes } = revision;
  const revised = patched(call, {
    ...changes,
    ...(vessel !== undefined && { vessel: vessel && patched(call.vessel, vessel) }),
    ...(work && { work: revisedWork(call.work, work) }),
  }) as AnnouncedCall;
  const { earliest, ...withoutEarliest } = revised;
  const overtaken = earliest !== undefined && Date.parse(earliest) > Date.parse(revised.eta);
  return overtaken && revision.earliest === undefined ? withoutEarliest : revised;
}
