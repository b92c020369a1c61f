import type { EntityManager } from 'typeorm';
import { escapeText } from './escape-text.js';

export interface SentQuery {
  filters: Record<string, string>;
  from?: string;
  until?: string;
  after: number;
  limit: number;
}

interface Conversation {
  terminalCallID: string;
  call: string;
  portCall?: { portCallID?: string };
}

/** One terminal's DCSA Port Call conversations. Write only while its row is locked. */
export class PortCallTables<
  TerminalCall extends Conversation,
  Reply extends { eventUpdatedDateTime: string },
> {
  constructor(
    private readonly manager: EntityManager,
    private readonly terminalId: string,
  ) {}

  callsWith(column: 'terminal_call_id' | 'port_call_id', id: string): Promise<TerminalCall[]> {
    return this.calls(`${column} = $2`, [id]);
  }

  /** Without those that have had news since `throughEvent`: the next plan answers them. */
  plannedCalls(callIds: string[], throughEvent: number): Promise<TerminalCall[]> {
    return this.calls('call = any($2) and heard_at_event <= $3', [
      callIds.map(escapeText),
      throughEvent,
    ]);
  }

  async saveCall(state: TerminalCall, heardAtEvent = 0): Promise<void> {
    await this.manager.query(
      `insert into dcsa_calls values ($1, $2, $3, $4, $5, $6) on conflict (terminal, terminal_call_id) do update
       set port_call_id = $3, heard_at_event = greatest(dcsa_calls.heard_at_event, $5), state = $6`,
      [
        this.terminalId,
        state.terminalCallID,
        state.portCall?.portCallID ?? null,
        escapeText(state.call),
        heardAtEvent,
        JSON.stringify(state),
      ],
    );
  }

  async wasReceived(identity: Buffer): Promise<boolean> {
    const rows: unknown[] = await this.manager.query(
      'select from dcsa_received where terminal = $1 and identity = $2',
      [this.terminalId, identity],
    );
    return rows.length > 0;
  }

  async saveReceived(identity: Buffer, event: object, receivedAtMs: number): Promise<void> {
    await this.manager.query('insert into dcsa_received values ($1, $2, $3, $4)', [
      this.terminalId,
      identity,
      new Date(receivedAtMs),
      JSON.stringify(event),
    ]);
  }

  async saveSent(sent: { event: Reply; filters: object }[]): Promise<void> {
    await this.manager.query(
      `insert into dcsa_sent
       select $1, ordinality + (select coalesce(max(position), 0) from dcsa_sent where terminal = $1), sent_at, filters, event
       from unnest($2::timestamptz[], $3::jsonb[], $4::json[]) with ordinality given (sent_at, filters, event)`,
      [
        this.terminalId,
        sent.map(({ event }) => event.eventUpdatedDateTime),
        sent.map(({ filters }) => JSON.stringify(filters)),
        sent.map(({ event }) => JSON.stringify(event)),
      ],
    );
  }

  /** Oldest first. */
  sent({
    filters,
    from,
    until,
    after,
    limit,
  }: SentQuery): Promise<{ position: number; event: Reply }[]> {
    return this.manager.query(
      `select position, event from dcsa_sent
       where terminal = $1 and position > $2 and filters @> $3 and sent_at between $4 and $5 order by position limit $6`,
      [
        this.terminalId,
        after,
        JSON.stringify(filters),
        from ? new Date(from) : '-infinity',
        until ? new Date(until) : 'infinity',
        limit,
      ],
    );
  }

  private async calls(condition: string, values: unknown[]): Promise<TerminalCall[]> {
    const rows: { state: TerminalCall }[] = await this.manager.query(
      `select state from dcsa_calls where terminal = $1 and ${condition} order by terminal_call_id`,
      [this.terminalId, ...values],
    );
    return rows.map(({ state }) => state);
  }
}
