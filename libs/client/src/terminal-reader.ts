import type {
  Alternatives,
  Approval,
  ApprovedPlan,
  CallHistoryEntry,
  CallRecord,
  Diff,
  EventInput,
  Outcome,
  Page,
  PerformanceReport,
  PlanApproved,
  PlanChanged,
  PlanVersion,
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

export interface UndoOptions extends RequestOptions {
  /** Also undoes the events that were sent together with it, such as the rest of an import. */
  wholeBatch?: boolean;
}

/** By default, the week up to the terminal's now. */
export interface Period extends RequestOptions {
  from?: string;
  until?: string;
}

/** What a token with the role reader may ask of a terminal. Nothing here stores anything. */
export class TerminalReader {
  constructor(
    protected readonly connection: Connection,
    readonly id: string,
  ) {}

  status({ signal }: RequestOptions = {}): Promise<TerminalStatus> {
    return this.json('', { signal });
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

  /** The events that would undo the event with this sequence number. Nothing is sent. */
  prepareUndo(sequence: number, { signal, ...query }: UndoOptions = {}): Promise<Undo> {
    return this.json(`/events/${sequence}/undo`, { query, signal });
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

  /**
   * Every version after `after`, once, whole and in order, across breaks. It ends when `signal`
   * aborts, and throws only on a refusal.
   */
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

  private path(rest: string): string {
    return `/terminals/${encodeURIComponent(this.id)}${rest}`;
  }

  protected json<Body>(rest: string, call: Call): Promise<Body> {
    return this.connection.json(this.path(rest), call);
  }
}
