import type { EventType, Outcome } from './events-in.js';

const EVENT_NAMES: Record<EventType, string> = {
  'terminal.configured': 'Terminal configured',
  'terminal.retired': 'Terminal retired',
  'tide.updated': 'Tide table updated',
  'call.announced': 'Call announced',
  'call.revised': 'Call edited',
  'call.cancelled': 'Call cancelled',
  'vessel.delayed': 'New ETA',
  'vessel.arrived': 'Vessel arrived',
  'vessel.berthed': 'Vessel berthed',
  'work.reported': 'Work reported',
  'vessel.departed': 'Vessel departed',
  'crane.failed': 'Crane failed',
  'crane.restored': 'Crane restored',
  'quay.closed': 'Quay closed',
  'quay.reopened': 'Quay reopened',
  'limit.set': 'Limit set',
  'limit.lifted': 'Limit lifted',
  'call.pinned': 'Call pinned',
  'call.unpinned': 'Call unpinned',
  'plan.adopted': 'Plan adopted',
  'plan.approved': 'Plan approved',
  'event.retracted': 'Report undone',
};

/** A type of event in a planner's words. A rejected event can have any type, or none. */
export function eventName(type: string): string {
  return Object.hasOwn(EVENT_NAMES, type)
    ? EVENT_NAMES[type as EventType]
    : type || 'Unreadable event';
}

/** What each outcome but `applied` means for the plan. */
export const OUTCOME_MEANINGS: Partial<Record<Outcome, string>> = {
  superseded: 'a later report, or what really happened, stands in its place',
  held: 'it takes effect when what it waits for arrives',
  rejected: 'it changes nothing',
  retracted: 'it was undone',
};
