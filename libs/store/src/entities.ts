import type {
  Change,
  EventRef,
  Figures,
  Outcome,
  Plan,
  PlanningFailure,
  Scenario,
  Terminal,
  TerminalStatus,
  VersionSummary,
} from '#contracts';
import type { Fact } from '#planning';
import { table } from './table.js';

/**
 * The heads of a terminal's two chains, and what it still owes. Whoever writes to a terminal locks
 * this row first.
 */
export interface TerminalRow {
  id: string;
  lastEvent: number;
  lastEventHash: Buffer | null;
  /** The latest event that should not wait for the debounce. */
  urgentEvent: number;
  plannedThrough: number;
  version: number;
  versionHash: Buffer | null;
  heldEvents: number;
  rejectedEvents: number;
  /** A copy from the facts, for lists and for scheduling. Null until the terminal is configured. */
  settings:
    (Pick<Terminal, 'name' | 'timeZone' | 'clock' | 'replan'> & { retired?: boolean }) | null;
  /** Now, on the events clock. */
  latestTime: Date | null;
  lastReceivedAt: Date | null;
  /** Of the problem that was last solved. */
  plannedDigest: Buffer | null;
  /** When the passing of time next calls for a replan. */
  wakeAt: Date | null;
  /** Set while replans fail. The last of those attempts took in events up to `throughEvent`. */
  cannotPlan: (PlanningFailure & { attempts: number; throughEvent: number }) | null;
  /** What the row in `suggestions` would bring. */
  suggestion: NonNullable<TerminalStatus['suggestion']> | null;
  /** How often an id has come again with other content, and the latest time that it did. */
  conflicts: { count: number; at: string; reason: string } | null;
}

export interface EventRow extends EventRef {
  terminal: string;
  /**
   * A digest of `source` and `id`. For a rejected event, which does not use those up, of the
   * message that brought it.
   */
  identity: Buffer;
  time: Date;
  receivedAt: Date;
  data: unknown;
  /** On arrival. */
  outcome: Outcome;
  reason: string | null;
  sentBy: string | null;
  /** The fact that it speaks of, such as a call. */
  subject: string | null;
  /**
   * The edition of the folding rules that judged it; none for that of release 0.1.0. Not hashed.
   */
  rules?: number | null;
  hash: Buffer;
}

/**
 * The present outcome of each event that was not applied on arrival, or whose outcome has changed
 * since.
 */
export interface OutcomeRow {
  terminal: string;
  sequence: number;
  outcome: Outcome;
  reason: string | null;
  /** The sequence of the event that brought this outcome about. */
  decidedBy: number;
}

export interface FactRow extends Fact {
  terminal: string;
  /** The terminal's last event when `reports` was written. */
  writtenAtEvent: number;
  /** Whether a replan needs it. */
  live: boolean;
}

export interface VersionRow {
  terminal: string;
  version: number;
  throughEvent: number;
  now: Date;
  createdAt: Date;
  /** By the terminal's clock. */
  inForceFrom: Date;
  summary: Pick<VersionSummary, 'cost' | 'bound' | 'optimal' | 'changeCount' | 'unplacedCount'>;
  causes: EventRef[];
  figures: Figures;
  plan: Plan;
  scenario: Scenario;
  hash: Buffer;
}

export interface ChangeRow {
  terminal: string;
  version: number;
  position: number;
  call: string;
  change: Change;
}

export interface BoundRow {
  terminal: string;
  version: number;
  bound: number;
  optimal: boolean;
  provenAt: Date;
  solver: Plan['solver'];
}

/** The events up to `throughEvent` were considered, and left `version` in force. */
export interface ReplanRow {
  terminal: string;
  throughEvent: number;
  version: number;
}

/** A better plan than the terminal's current version, which no one has adopted yet. */
export interface SuggestionRow {
  terminal: string;
  /** Of the problem that the plan answers. */
  digest: Buffer;
  plan: Plan;
}

/** A `plan.approved` message as it was published, so that a stream can give it again. */
export interface ApprovalMessageRow {
  terminal: string;
  /** Of the event that brought it about: the approval, or the retraction of a later one. */
  sequence: number;
  /** The sequence of the approval. */
  approval: number;
  version: number;
  body: object;
}

export interface OutboxRow {
  position: number;
  terminal: string;
  subject: string;
  id: string;
  body: string;
  /** Sent if `body` is too large for NATS. */
  shortBody: string | null;
}

export const Terminals = table<TerminalRow>('terminals', ['id'], {
  id: 'name',
  lastEvent: 'count',
  lastEventHash: 'bytes',
  urgentEvent: 'count',
  plannedThrough: 'count',
  version: 'integer',
  versionHash: 'bytes',
  heldEvents: 'integer',
  rejectedEvents: 'count',
  settings: 'json',
  latestTime: 'time',
  lastReceivedAt: 'time',
  plannedDigest: 'bytes',
  wakeAt: 'time',
  cannotPlan: 'json',
  suggestion: 'json',
  conflicts: 'json',
});

export const Events = table<EventRow>('events', ['terminal', 'sequence'], {
  terminal: 'name',
  sequence: 'count',
  identity: 'bytes',
  source: 'text',
  id: 'text',
  type: 'text',
  time: 'time',
  receivedAt: 'time',
  data: 'json',
  outcome: 'name',
  reason: 'text',
  sentBy: 'text',
  subject: 'name',
  rules: 'integer',
  hash: 'bytes',
});

export const Outcomes = table<OutcomeRow>('event_outcomes', ['terminal', 'sequence'], {
  terminal: 'name',
  sequence: 'count',
  outcome: 'name',
  reason: 'text',
  decidedBy: 'count',
});

export const Facts = table<FactRow>('facts', ['terminal', 'subject'], {
  terminal: 'name',
  subject: 'name',
  reports: 'json',
  writtenAtEvent: 'count',
  live: 'flag',
  estimate: 'json',
});

export const Versions = table<VersionRow>('plan_versions', ['terminal', 'version'], {
  terminal: 'name',
  version: 'integer',
  throughEvent: 'count',
  now: 'time',
  createdAt: 'time',
  inForceFrom: 'time',
  summary: 'json',
  causes: 'json',
  figures: 'json',
  plan: 'json',
  scenario: 'json',
  hash: 'bytes',
});

export const Changes = table<ChangeRow>('plan_changes', ['terminal', 'version', 'position'], {
  terminal: 'name',
  version: 'integer',
  position: 'integer',
  call: 'text',
  change: 'json',
});

export const Bounds = table<BoundRow>('plan_bounds', ['terminal', 'version', 'bound', 'optimal'], {
  terminal: 'name',
  version: 'integer',
  bound: 'real',
  optimal: 'flag',
  provenAt: 'time',
  solver: 'json',
});

export const Replans = table<ReplanRow>('replans', ['terminal', 'throughEvent'], {
  terminal: 'name',
  throughEvent: 'count',
  version: 'integer',
});

export const Suggestions = table<SuggestionRow>('suggestions', ['terminal'], {
  terminal: 'name',
  digest: 'bytes',
  plan: 'json',
});

export const ApprovalMessages = table<ApprovalMessageRow>(
  'approval_messages',
  ['terminal', 'sequence'],
  { terminal: 'name', sequence: 'count', approval: 'count', version: 'integer', body: 'json' },
);

export const Outbox = table<OutboxRow>('outbox', ['position'], {
  position: 'count',
  terminal: 'name',
  subject: 'name',
  id: 'name',
  body: 'name',
  shortBody: 'name',
});

export const ENTITIES = [
  Terminals,
  Events,
  Outcomes,
  Facts,
  Versions,
  Changes,
  Bounds,
  Replans,
  Suggestions,
  ApprovalMessages,
  Outbox,
];
