import type { EventType, TerminalEvent } from '#contracts';

/** The kinds of subject, and the events that speak of each. */
export const TYPES_OF = {
  terminal: ['terminal.configured', 'terminal.retired', 'tide.updated'],
  cranes: ['crane.failed', 'crane.restored'],
  adoption: ['plan.adopted'],
  approval: ['plan.approved'],
  closure: ['quay.closed', 'quay.reopened'],
  limit: ['limit.set', 'limit.lifted'],
  event: ['event.retracted'],
  call: [
    'call.announced',
    'call.revised',
    'call.cancelled',
    'call.pinned',
    'call.unpinned',
    'vessel.delayed',
    'vessel.arrived',
    'vessel.berthed',
    'vessel.departed',
    'work.reported',
  ],
} satisfies Record<string, EventType[]>;

export const TERMINAL = 'terminal';

/** One subject for all cranes, since a report can move an outage from one crane to another. */
export const CRANES = 'cranes';

export const ADOPTION = 'adoption';
export const APPROVAL = 'approval';

// JSON escapes what a database's text cannot hold, such as NUL.
export const subjectOfCall = (id: string) => `call ${JSON.stringify(id)}`;
export const subjectOfClosure = (id: string) => `closure ${JSON.stringify(id)}`;
export const subjectOfLimit = (id: string) => `limit ${JSON.stringify(id)}`;

/** The subject of the retractions of an event. */
export const subjectOfEvent = ({ source, id }: { source: string; id: string }) =>
  `event ${JSON.stringify([source, id])}`;

export const kindOf = (subject: string) => subject.split(' ', 1)[0] as keyof typeof TYPES_OF;

export function targetOf({ source, data }: Extract<TerminalEvent, { type: 'event.retracted' }>): {
  source: string;
  id: string;
} {
  return { source: data.source ?? source, id: data.id };
}

/** What an event is about. It changes the facts of that subject and no other. */
export function subjectOf(event: TerminalEvent): string {
  switch (event.type) {
    case 'terminal.configured':
    case 'terminal.retired':
    case 'tide.updated':
      return TERMINAL;
    case 'crane.failed':
    case 'crane.restored':
      return CRANES;
    case 'quay.closed':
    case 'quay.reopened':
      return subjectOfClosure(event.data.id);
    case 'limit.set':
    case 'limit.lifted':
      return subjectOfLimit(event.data.id);
    case 'plan.adopted':
      return ADOPTION;
    case 'plan.approved':
      return APPROVAL;
    case 'event.retracted':
      return subjectOfEvent(targetOf(event));
    case 'call.announced':
      return subjectOfCall(event.data.id);
    default:
      return subjectOfCall(event.data.call);
  }
}
