import type {
  Alternatives,
  CallHistoryEntry,
  Diff,
  EventInput,
  Outcome,
  Page,
  PlanChanged,
  PlanVersion,
  Receipt,
  Scenario,
  StoredEvent,
  TerminalStatus,
  VersionSummary,
  WhatIf,
} from '#contracts';
import type { Call, Connection, RequestOptions } from './connection.js';
import { followChanges, type FollowOptions } from './follow-changes.js';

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

  /** Uploads a line-up. The form has the part `file`, and optionally `vessels`, `mapping`, `options` and `terminal`. */
  importSchedule<Result = unknown>(
    form: FormData,
    { signal, ...query }: ImportOptions = {},
  ): Promise<Result> {
    return this.json('/imports', { body: form, query, signal });
  }

  /** `name` is plan.csv, plan.xlsx, chart.svg, history.csv or history.xlsx. */
  async exportFile(
    name: string,
    { signal, ...query }: RequestOptions & { version?: number } = {},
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
    const { signal } = options;
    const stream = (after: number) =>
      this.connection.open(this.path('/changes'), {
        signal,
        headers: { accept: 'text/event-stream', 'last-event-id': String(after) },
      });
    const currentVersion = async () => (await this.status({ signal })).version;
    return followChanges(
      { stream, currentVersion, version: (version) => this.plan({ version, signal }) },
      options,
    );
  }

  private path(rest: string): string {
    return `/terminals/${encodeURIComponent(this.id)}${rest}`;
  }

  private json<Body>(rest: string, call: Call): Promise<Body> {
    return this.connection.json(this.path(rest), call);
  }
}
