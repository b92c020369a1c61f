import { type Call, HOUR_MS } from '#contracts';
import { subjectOfCall } from '../facts/subject.js';
import type { Solved } from '../situation/situation.js';
import { firstSlotOf, periodOf, sharedMs } from '../time.js';
import { tooClose, type Visit } from '../visit.js';
import { hoursAt, movesPerHour } from '../work-rate.js';
import { type Case, type Comparison, type Explanation, explanation } from './comparison.js';
import { listed, shiftLabel } from './effect.js';

/** A case whose call is in both scenarios. */
export type Standing = Case & { was: Call; is: Call };
export type Rule = (comparison: Comparison, subject: Standing) => Explanation | undefined;

/** Compares as data: a store may not keep the order of keys, and one instant has many spellings. */
export function differs(a: unknown, b: unknown): boolean {
  if (typeof a === 'string' && typeof b === 'string' && /^\d{4}-\d\d-\d\dT/.test(a))
    return a !== b && Date.parse(a) !== Date.parse(b);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a !== b;
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).some((key) => differs(left[key], right[key]));
}

const readyOf = ({ earliest, eta }: Call) => Date.parse(earliest ?? eta);

/** Names the vessel whose place a call must then wait for. */
export function waitingFor(comparison: Comparison, visit: Visit | undefined): string {
  if (
    !visit ||
    visit.from <
      Math.max(comparison.origin, readyOf(visit.call)) +
        comparison.later.terminal.slotMinutes * 60_000
  )
    return '';
  const ahead = comparison.visits.find(
    (other) => other.until === visit.from && tooClose(other, visit),
  );
  return ahead ? `, and it then waits for ${comparison.nameOf(ahead.call.id)} to sail` : '';
}

export const newEta: Rule = (comparison, { call, was, is, new: visit }) => {
  if (is.berthed || (!differs(was.eta, is.eta) && readyOf(was) === readyOf(is))) return undefined;
  const subject = subjectOfCall(call);
  const event =
    comparison.event(subject, ['vessel.arrived']) ??
    comparison.event(subject, ['vessel.delayed'], ({ data }) => !differs(data.eta, is.eta));
  const eta = comparison.time(is.eta);
  const waits = waitingFor(comparison, visit);
  if (event?.type === 'vessel.arrived')
    return explanation('arrived', event, `it arrived at ${eta}${waits}`, 'has arrived');
  const note = event?.data.reason ? `: ${event.data.reason.trim()}` : '';
  const news = differs(was.eta, is.eta)
    ? `its ETA is now ${eta} (${shiftLabel(was.eta, is.eta)}${note})`
    : `the earliest that it can arrive is now ${comparison.time(readyOf(is))}`;
  const source = event ?? comparison.source(subject, ['call.announced']);
  if (source?.type === 'event.retracted')
    return explanation(
      'retracted',
      source,
      `a report was retracted and ${news}`,
      'has a corrected ETA',
    );
  return explanation(
    'delayed',
    source,
    news + waits,
    readyOf(is) > readyOf(was) ? 'is delayed' : 'is coming earlier',
  );
};

/** The new ETA rules out the old start, or the new start is one that the old ETA ruled out. */
export const bindingEta: Rule = (comparison, subject) => {
  const { was, is, old, new: visit } = subject;
  const follows =
    visit &&
    old &&
    Date.parse(is.eta) > Date.parse(was.eta) &&
    old.from < Date.parse(is.eta) &&
    visit.from > old.from;
  return (old && readyOf(is) > old.from) || (visit && visit.from < readyOf(was)) || follows
    ? newEta(comparison, subject)
    : undefined;
};

export const berthing: Rule = (comparison, { call, was, is, before }) => {
  if (!differs(was.berthed, is.berthed)) return undefined;
  const event = comparison.event(subjectOfCall(call), ['vessel.berthed']);
  if (!is.berthed) {
    const source = comparison.source(subjectOfCall(call), [
      'vessel.delayed',
      'vessel.arrived',
      'call.announced',
    ]);
    const code = source?.type === 'event.retracted' ? 'retracted' : 'delayed';
    return explanation(code, source, 'it has not berthed after all', 'has not berthed after all');
  }
  const { at, quay, positionM } = is.berthed;
  const elsewhere = before && (before.quay !== quay || before.positionM !== positionM);
  const offPlan =
    before && differs(before.start, at) && !was.berthed
      ? `, ${shiftLabel(before.start, at)} than planned`
      : '';
  const verb =
    !event && comparison.later.terminal.progress === 'assumed'
      ? 'is taken to have berthed'
      : was.berthed
        ? 'is now reported berthed'
        : 'berthed';
  const which = elsewhere
    ? 'berthed off its planned place'
    : offPlan
      ? `berthed${offPlan.slice(1)}`
      : 'has berthed';
  return explanation(
    'berthed',
    event,
    `it ${verb} ${elsewhere ? 'there ' : ''}at ${comparison.time(at)}${offPlan}`,
    which,
  );
};

export const berthingOffPlan: Rule = (comparison, subject) => {
  const { before, after } = subject;
  const asPlanned =
    before &&
    after &&
    before.quay === after.quay &&
    before.positionM === after.positionM &&
    !differs(before.start, after.start);
  return asPlanned ? undefined : berthing(comparison, subject);
};

export const newPin: Rule = (comparison, { call, was, is }) => {
  if (!is.pin || !differs(was.pin, is.pin)) return undefined;
  const event = comparison.event(subjectOfCall(call), ['call.pinned']);
  const broken = comparison.after.plan.warnings.some(
    (warning) => warning.code === 'pin-broken' && warning.call === call,
  );
  const note = event?.data.note ? ` (${event.data.note.trim()})` : '';
  return explanation(
    'pinned',
    event ?? comparison.retraction,
    `it was pinned${note}${broken ? ', though not all of the pin can hold' : ''}`,
    'was pinned',
  );
};

export const droppedPin: Rule = (comparison, { call, was, is }) => {
  if (!was.pin || is.pin || is.berthed) return undefined;
  return explanation(
    'unpinned',
    comparison.source(subjectOfCall(call), ['call.unpinned']),
    'its pin was removed',
    'is no longer pinned',
  );
};

export const overdue: Rule = (comparison, { is, old, new: visit }) => {
  if (!old) return undefined;
  // A plan allows the whole time to unmoor until the departure is reported.
  const lingers =
    Date.parse(old.assignment.workEnd) < comparison.origin &&
    amountOf(is, old) === 0 &&
    visit &&
    visit.until > old.until;
  if (is.berthed ? old.until > comparison.origin && !lingers : old.from >= comparison.origin)
    return undefined;
  const because = is.berthed
    ? `it was to sail at ${comparison.time(old.until)} and no departure has been reported`
    : `it was to berth at ${comparison.time(old.from)} and no berthing has been reported${waitingFor(comparison, visit)}`;
  return explanation(
    'overdue',
    undefined,
    because,
    `is overdue to ${is.berthed ? 'sail' : 'berth'}`,
  );
};

/** The end of a stranded vessel's stay is counted from the first slot, so it moves on as time passes. */
export const stillStranded: Rule = ({ before, after }, { call, kind }) => {
  const isStranded = (solved: Solved | undefined) =>
    solved?.plan.warnings.some((warning) => warning.code === 'stranded' && warning.call === call);
  if (kind === 'moved' || !isStranded(before) || !isStranded(after)) return undefined;
  return explanation('stranded', undefined, 'it is still stranded', 'is stranded');
};

const amountOf = ({ work }: Call, visit: Visit) =>
  'moves' in work ? work.moves : hoursAt(work, visit.berths[0]);

/** What the earlier plan expected a berthed vessel to have left by now. */
function expectedLeft({ earlier, origin }: Comparison, visit: Visit): number {
  const { work } = visit.call;
  const passed = { from: Math.max(visit.from, firstSlotOf(earlier).from), until: origin };
  const hoursOf = (period: { from?: string; until?: string }) =>
    Math.max(0, sharedMs(periodOf(period), passed)) / HOUR_MS;
  const { cranes } = visit.assignment;
  const done =
    'moves' in work
      ? cranes.reduce(
          (sum, shift) =>
            sum + hoursOf(shift) * movesPerHour(earlier.terminal, work, shift.ids.length),
          0,
        )
      : hoursOf({});
  return Math.max(0, amountOf(visit.call, visit) - done);
}

export const newWork: Rule = (comparison, { call, was, is, old }) => {
  if (!old) return undefined;
  const event = comparison.source(
    subjectOfCall(call),
    is.berthed ? ['work.reported', 'call.announced'] : ['call.announced'],
  );
  const [had, has] = [
    is.berthed ? expectedLeft(comparison, old) : amountOf(was, old),
    amountOf(is, old),
  ];
  const label = ({ work }: Call, amount: number) =>
    'moves' in work ? `${Math.round(amount)} moves` : `${Number(amount.toFixed(1))} h of work`;
  if (label(was, had) === label(is, has) || (is.berthed && !was.berthed && !event))
    return undefined;
  const because = is.berthed
    ? `it has ${label(is, has)} left, not the expected ${label(was, had)}`
    : `it now has ${label(is, has)}, not ${label(was, had)}`;
  const code = event?.type === 'call.announced' || !is.berthed ? 'revised' : 'work-reported';
  return explanation(
    code,
    event,
    because,
    `has ${has > had ? 'more' : 'less'} work${is.berthed ? ' left' : ''}`,
  );
};

const PARTICULARS: Record<string, (call: Call) => unknown> = {
  length: ({ vessel }) => vessel?.lengthM,
  draft: ({ vessel }) => [vessel?.draftM, vessel?.departureDraftM],
  'crane limits': ({ work }) => ('moves' in work ? { ...work, moves: 0 } : undefined),
  deadline: ({ deadline }) => deadline,
};
const WISHES: typeof PARTICULARS = {
  'due time': ({ due, penaltyAfter }) => [due, penaltyAfter],
  'preferred place': ({ preferred }) => preferred,
  'hours by berth': ({ work, berthed }) => ('hoursByBerth' in work && !berthed ? work : undefined),
  weights: ({ costs }) => costs,
};

function revisionOf(fields: typeof PARTICULARS): Rule {
  return (comparison, { call, was, is }) => {
    const changed = Object.keys(fields).filter((name) =>
      differs(fields[name]({ ...was, berthed: is.berthed }), fields[name](is)),
    );
    if (changed.length === 0) return undefined;
    return explanation(
      'revised',
      comparison.source(subjectOfCall(call), ['call.announced']),
      `its ${listed(changed)} changed`,
      'has a revised schedule',
    );
  };
}

export const newParticulars = revisionOf(PARTICULARS);
export const newWishes = revisionOf(WISHES);
