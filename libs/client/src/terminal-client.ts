import type {
  Alternatives,
  Approval,
  ApprovedPlan,
  Assignment,
  CallHistoryEntry,
  CallRecord,
  CallRevision,
  Diff,
  EventInput,
  EventType,
  Limit,
  Outcome,
  Page,
  PerformanceReport,
  PlanApproved,
  PlanChanged,
  PlanVersion,
  Receipt,
  SailedStay,
  Scenario,
  StoredEvent,
  Terminal,
  TerminalStatus,
  Undo,
  VersionSummary,
  WhatIf,
  Why,
} from '#contracts';
import type { Call, Connection, RequestOptions } from './connection.js';
import { followApproved, followChanges } from './follow-changes.js';
import type { FollowOptions } from './follow-stream.js';

export interface PageOptions extends RequestOptions {
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string;
  /** Oldest first by default. */
  order?: 'asc' | 'desc';
}

export interface ImportOptions extends RequestOptions {
  dryRun?: boolean;
  skipBadRows?: boolean;
  cancelMissing?: boolean;
  asOf?: string;
  source?: string;
}

export interface UndoOptions extends RequestOptions {
  /** Also undoes the events that were sent together with it, such as the rest of an import. */
  wholeBatch?: boolean;
}

/** By default, the week up to the terminal's now. */
export interface Period extends RequestOptions {
  from?: string;
  until?: string;
}

/** A what-if, an alternative or a suggestion; or a version, by its number. */
export type Adoptable = { assignments: Assignment[] } | { version: number };

type DataOf<Type extends EventType> = Extract<EventInput, { type: Type }>['data'];

/** One terminal of a daemon. */
export class TerminalClient {
  constructor(
    private readonly connection: Connection,
    readonly id: string,
  ) {}

  status({ signal }: RequestOptions = {}): Promise<TerminalStatus> {
    return this.json('', { signal });
  }

  /** Resolves once the events are durable. A list is taken whole or not at all, and sending an event again is harmless. */
  send(events: EventInput | EventInput[], { signal }: RequestOptions = {}): Promise<Receipt> {
    return this.json('/events', { body: events, signal });
  }

  events({ signal, ...query }: PageOptions & { outcome?: Outcome } = {}): Promise<
    Page<StoredEvent>
  > {
    return this.json('/events', { query, signal });
  }

  /** The current plan, or the one with a number, or the one in force at a time. */
  plan({
    version,
    at,
    signal,
  }: RequestOptions & { version?: number; at?: string } = {}): Promise<PlanVersion> {
    return this.json(version === undefined ? '/plan' : `/plans/${version}`, {
      query: { at },
      signal,
    });
  }

  versions({ signal, ...query }: PageOptions = {}): Promise<Page<VersionSummary>> {
    return this.json('/plans', { query, signal });
  }

  /** A version's exact input, or without one the facts as they stand. */
  scenario({ version, signal }: RequestOptions & { version?: number } = {}): Promise<Scenario> {
    return this.json(version === undefined ? '/scenario' : `/plans/${version}/scenario`, {
      signal,
    });
  }

  diff(from: number, to: number, { signal }: RequestOptions = {}): Promise<Diff> {
    return this.json(`/plans/${to}/diff`, { query: { from }, signal });
  }

  callHistory(
    call: string,
    { signal, ...query }: PageOptions = {},
  ): Promise<Page<CallHistoryEntry>> {
    return this.json(`/calls/${encodeURIComponent(call)}/history`, { query, signal });
  }

  /** The plan that these events would cause. Nothing is stored or published. */
  whatIf(events: EventInput[], { signal }: RequestOptions = {}): Promise<WhatIf> {
    return this.json('/what-if', { body: { events }, signal });
  }

  alternatives({
    signal,
    ...body
  }: RequestOptions & { count?: number; timeLimitSeconds?: number } = {}): Promise<Alternatives> {
    return this.json('/alternatives', { body, signal });
  }

  /** The terminal as last configured. Change it, and send it back as `terminal.configured`. */
  settings({ signal }: RequestOptions = {}): Promise<Terminal> {
    return this.json('/settings', { signal });
  }

  /** The calls that have not sailed and are not cancelled, those beyond the horizon too. */
  calls({ signal, ...query }: Omit<PageOptions, 'order'> = {}): Promise<Page<CallRecord>> {
    return this.json('/calls', { query, signal });
  }

  call(call: string, { signal }: RequestOptions = {}): Promise<CallRecord> {
    return this.json(`/calls/${encodeURIComponent(call)}`, { signal });
  }

  /** What keeps a call from its ETA, its preferred place and its full cranes. */
  why(call: string, { signal }: RequestOptions = {}): Promise<Why> {
    return this.json(`/calls/${encodeURIComponent(call)}/why`, { signal });
  }

  /** Where and when the vessels lay that have sailed. */
  stays({ signal, ...query }: Period = {}): Promise<Page<SailedStay>> {
    return this.json('/stays', { query, signal });
  }

  /** Planned against actual, for the calls that sailed in a period. */
  performance({ signal, ...query }: Period = {}): Promise<PerformanceReport> {
    return this.json('/performance', { query, signal });
  }

  /** A better plan for the current version. It is refused with 404 if there is none. */
  suggestion({ signal }: RequestOptions = {}): Promise<WhatIf> {
    return this.json('/suggestion', { signal });
  }

  /** The version that was last approved. It is refused with 404 if there is none. */
  approved({ signal }: RequestOptions = {}): Promise<ApprovedPlan> {
    return this.json('/approved', { signal });
  }

  approvals({ signal, ...query }: PageOptions = {}): Promise<Page<Approval>> {
    return this.json('/approvals', { query, signal });
  }

  /** How the current plan differs from the approved one. */
  sinceApproved({ signal }: RequestOptions = {}): Promise<Diff> {
    return this.json('/approved/diff', { signal });
  }

  approve(
    version: number,
    { note, signal }: RequestOptions & { note?: string } = {},
  ): Promise<Receipt> {
    return this.report('plan.approved', { version, note }, { signal });
  }

  /** Makes that plan the next version, with no pins. For a what-if, give its `events` too. */
  adopt(
    plan: Adoptable,
    { events = [], signal }: RequestOptions & { events?: EventInput[] } = {},
  ): Promise<Receipt> {
    const data = 'version' in plan ? { version: plan.version } : { assignments: plan.assignments };
    const adoption = this.event('plan.adopted', data);
    // With the same source, it is undone together with the events.
    if (events.length > 0) adoption.source = events[events.length - 1].source;
    return this.send([...events, adoption], { signal });
  }

  /** Changes only these fields, also inside `vessel` and `work`. `null` removes one. */
  revise(
    call: string,
    fields: Omit<CallRevision, 'call'>,
    options?: RequestOptions,
  ): Promise<Receipt> {
    return this.report('call.revised', { ...fields, call }, options);
  }

  setLimit(limit: Limit, options?: RequestOptions): Promise<Receipt> {
    return this.report('limit.set', limit, options);
  }

  liftLimit(id: string, options?: RequestOptions): Promise<Receipt> {
    return this.report('limit.lifted', { id }, options);
  }

  /** Takes the terminal off the list. Its log stays. */
  retire({ note, signal }: RequestOptions & { note?: string } = {}): Promise<Receipt> {
    return this.report('terminal.retired', { note }, { signal });
  }

  /** The events that would undo the event with this sequence number. Nothing is sent. */
  prepareUndo(sequence: number, { signal, ...query }: UndoOptions = {}): Promise<Undo> {
    return this.json(`/events/${sequence}/undo`, { query, signal });
  }

  /** Retracts an event. If nothing else has happened since, the plan is again what it was. */
  async undo(sequence: number, options: UndoOptions = {}): Promise<Receipt> {
    return this.send((await this.prepareUndo(sequence, options)).events, options);
  }

  /** Uploads a line-up. The form has the part `file`, and optionally `vessels`, `mapping`, `options` and `terminal`. */
  importSchedule<Result = unknown>(
    form: FormData,
    { signal, ...query }: ImportOptions = {},
  ): Promise<Result> {
    return this.json('/imports', { body: form, query, signal });
  }

  /** Uploads a tide table. The form has the part `file`, and optionally `options`. */
  importTideTable<Result = unknown>(
    form: FormData,
    { signal, ...query }: RequestOptions & { dryRun?: boolean } = {},
  ): Promise<Result> {
    return this.json('/tide-table', { body: form, query, signal });
  }

  /** `name` is chart.svg, or plan, history, cranes or report with .csv or .xlsx. */
  async exportFile(
    name: string,
    { signal, ...query }: Period & { version?: number; shifts?: string } = {},
  ): Promise<Blob> {
    return (
      await this.connection.open(this.path(`/exports/${encodeURIComponent(name)}`), {
        query,
        signal,
      })
    ).blob();
  }

  /** Every version after `after`, once, whole and in order, across breaks. It ends when `signal` aborts, and throws only on a refusal. */
  changes(options: FollowOptions = {}): AsyncGenerator<PlanChanged, void> {
    return followChanges(this.source('/changes', 'version', options), options);
  }

  /** As `changes`, but only the plans that are approved, each with what changed since the last. */
  approvedChanges(options: FollowOptions = {}): AsyncGenerator<PlanApproved, void> {
    return followApproved(this.source('/approved/changes', 'lastEvent', options), options);
  }

  private source(path: string, numberedBy: 'version' | 'lastEvent', { signal }: RequestOptions) {
    return {
      open: (after: number) =>
        this.connection.open(this.path(path), {
          signal,
          headers: { accept: 'text/event-stream', 'last-event-id': String(after) },
        }),
      latest: async () => (await this.status({ signal }))[numberedBy],
      version: (version: number) => this.plan({ version, signal }),
      diff: (from: number, to: number) => this.diff(from, to, { signal }),
    };
  }

  private report<Type extends EventType>(
    type: Type,
    data: DataOf<Type>,
    options?: RequestOptions,
  ): Promise<Receipt> {
    return this.send(this.event(type, data), options);
  }

  private event<Type extends EventType>(type: Type, data: DataOf<Type>): EventInput {
    // `crypto.randomUUID` is missing from pages that are served over plain HTTP.
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    const id = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
    return { source: this.connection.source, id, type, data } as EventInput;
  }

  private path(rest: string): string {
    return `/terminals/${encodeURIComponent(this.id)}${rest}`;
  }

  private json<Body>(rest: string, call: Call): Promise<Body> {
    return this.connection.json(this.path(rest), call);
  }
}
