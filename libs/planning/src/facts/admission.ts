import {
  type AnnouncedCall,
  announcedCallSchema,
  type Assignment,
  type CallRevision,
  type EventData,
  HOUR_MS,
  InputError,
  type InputFault,
  limitFaults,
  parseInput,
  placeFaults,
  quote,
  referenceFaults,
  scheduleFaults,
  type Terminal,
  type TerminalEvent,
} from '#contracts';
import { callFactsOf } from './call-facts.js';
import { latestOf, type LoggedEvent, outdates, type Report } from './fact.js';
import { reviseCall } from './revise-call.js';

const WALL_LEAD_MS = HOUR_MS;
const REPLAY_LEAD_MS = 90 * 24 * HOUR_MS;

/** A report dated far ahead would win against every true one until then. */
export function checkNotAhead(
  event: TerminalEvent,
  terminal: Terminal | undefined,
  now: string,
  receivedAt: string,
): void {
  if (event.time === undefined) return;
  const clock =
    event.type === 'terminal.configured' ? event.data.clock : (terminal?.clock ?? 'wall');
  const refuse = (message: string) =>
    new InputError([{ path: 'time', message: `${quote(event.time)} is ${message}` }]);
  if (clock === 'wall' && Date.parse(event.time) > Date.parse(receivedAt) + WALL_LEAD_MS) {
    throw refuse(
      `more than an hour ahead of the clock, ${receivedAt}; give the time of the report, or leave it out`,
    );
  }
  if (clock === 'events' && terminal && Date.parse(event.time) > Date.parse(now) + REPLAY_LEAD_MS) {
    throw refuse(
      `more than 90 days past the terminal's now, ${now}; give the time of the report, or leave it out`,
    );
  }
}

/**
 * Only the fields that it gives, so that a call which names something that is gone can still be
 * revised.
 */
function revisedReferences({ preferred, allowed, work }: CallRevision, terminal: Terminal) {
  const { hoursByBerth, cranes } = work ?? {};
  const given = {
    preferred: preferred ?? undefined,
    allowed: allowed ?? undefined,
    work: hoursByBerth ? { hoursByBerth } : { moves: 0, cranes: cranes ?? undefined },
  };
  return scheduleFaults(terminal, given as AnnouncedCall, 'data');
}

/** Refuses a revision that would leave its call invalid. */
export function checkRevision(revision: Report<'call.revised'>, reports: LoggedEvent[]): void {
  const known = callFactsOf({ subject: revision.subject, reports });
  if (known && outdates(revision, latestOf(reports, 'call.announced')))
    parseInput(announcedCallSchema, reviseCall(known.call, revision.data), ['data']);
}

/** The quays, berths and cranes that an event names and the terminal does not have. */
export function unknownReferences(event: TerminalEvent, terminal: Terminal): InputFault[] {
  switch (event.type) {
    case 'call.announced':
      return scheduleFaults(terminal, event.data, 'data');
    case 'vessel.berthed':
    case 'call.pinned':
      return placeFaults(terminal, event.data, 'data');
    case 'crane.failed':
    case 'crane.restored':
      return referenceFaults(terminal, 'crane', event.data.crane, 'data.crane');
    case 'quay.closed':
      return referenceFaults(terminal, 'quay', event.data.quay, 'data.quay');
    case 'call.revised':
      return revisedReferences(event.data, terminal);
    case 'limit.lifted':
      return (terminal.limits ?? [])
        .filter(({ id }) => id === event.data.id)
        .map(({ id }) => ({
          path: 'data.id',
          message: `${quote(id)} is a standing limit; set one that replaces it, or configure the terminal without it`,
        }));
    case 'limit.set':
      return limitFaults(terminal, event.data, 'data');
    default:
      return [];
  }
}

/** A version can be adopted or approved only once it is published. */
export function unknownVersion(event: TerminalEvent, latest = Infinity): InputFault[] {
  if (event.type !== 'plan.adopted' && event.type !== 'plan.approved') return [];
  const { version = 0 } = event.data;
  if (version <= latest) return [];
  const known = latest === 0 ? 'the terminal has no plan yet' : `the latest is ${latest}`;
  return [{ path: 'data.version', message: `there is no version ${version}; ${known}` }];
}

/**
 * Fills in what a berthing report leaves out of its place from the plan, so that later plans cannot
 * move the vessel.
 */
export function withPlannedPlace(
  data: EventData<'vessel.berthed'>,
  assignments: Assignment[],
): EventData<'vessel.berthed'> {
  if (
    (data.berth ?? data.bollard) !== undefined ||
    (data.quay !== undefined && data.positionM !== undefined)
  )
    return data;
  const planned = assignments.find(({ call }) => call === data.call);
  if (!planned || (data.quay ?? planned.quay) !== planned.quay) return data;
  return { ...data, quay: planned.quay, positionM: data.positionM ?? planned.positionM };
}
