import type { Assignment, CallRevision, EventInput, EventType, Limit, Receipt } from '#contracts';
import type { RequestOptions } from './connection.js';
import { TerminalReader, type UndoOptions } from './terminal-reader.js';

export interface ImportOptions extends RequestOptions {
  dryRun?: boolean;
  skipBadRows?: boolean;
  cancelMissing?: boolean;
  asOf?: string;
  source?: string;
}

/** A what-if, an alternative or a suggestion; or a version, by its number. */
export type Adoptable = { assignments: Assignment[] } | { version: number };

type DataOf<Type extends EventType> = Extract<EventInput, { type: Type }>['data'];

/** One terminal of a daemon. The methods that it adds need the role planner. */
export class TerminalClient extends TerminalReader {
  /**
   * Resolves once the events are durable. A list is taken whole or not at all, and sending an event
   * again is harmless.
   */
  send(events: EventInput | EventInput[], { signal }: RequestOptions = {}): Promise<Receipt> {
    return this.json('/events', { body: events, signal });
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

  /** Retracts an event. If nothing else has happened since, the plan is again what it was. */
  async undo(sequence: number, options: UndoOptions = {}): Promise<Receipt> {
    return this.send((await this.prepareUndo(sequence, options)).events, options);
  }

  /**
   * Uploads a line-up. The form has the part `file`, and optionally `vessels`, `mapping`, `options`
   * and `terminal`.
   */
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
}
