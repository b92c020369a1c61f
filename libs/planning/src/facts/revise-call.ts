import type { AnnouncedCall, CallRevision, Work } from '#contracts';

type Fields = Record<string, unknown>;

/** Each form of work is told by one field. */
const WORK_FORMS = ['moves', 'hours', 'hoursByBerth'] as const;

const isGiven = (value: unknown) => value !== null && value !== undefined;

function patched(fields: object | undefined, changes: object): Fields {
  const entries = Object.entries<unknown>({ ...fields, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => isGiven(value)));
}

/** Work in another form replaces the old, since hours and moves share no field. */
function revisedWork(work: Work, changes: NonNullable<CallRevision['work']>): Fields {
  const changesForm = WORK_FORMS.some((form) => isGiven(changes[form]) && !(form in work));
  const revised = patched(changesForm ? {} : work, changes);
  return 'moves' in revised ? { ...revised, minCranes: revised.minCranes ?? 1 } : revised;
}

/**
 * A call with the fields of a revision. It may not be valid, as when `minCranes` is now above
 * `maxCranes`.
 */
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

/** Such as `due` and `work.moves`. */
export function fieldsOf({ call, vessel, work, ...changes }: CallRevision): string[] {
  return [
    ...Object.keys(changes),
    ...(vessel === null ? ['vessel'] : Object.keys(vessel ?? {}).map((name) => `vessel.${name}`)),
    ...Object.keys(work ?? {}).map((name) => `work.${name}`),
  ];
}
