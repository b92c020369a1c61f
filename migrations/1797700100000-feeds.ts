import type { MigrationInterface, QueryRunner } from 'typeorm';

const TABLES = `
  -- Each call as the last file of a source had it. The next file is compared with this.
  create table imported_calls (
    terminal text collate "C" not null,
    source text collate "C" not null,
    call text collate "C" not null,
    eta timestamptz not null,
    record json not null,
    primary key (terminal, source, call)
  );

  create table dcsa_calls (
    terminal text collate "C" not null,
    terminal_call_id text collate "C" not null,
    port_call_id text collate "C",
    call text collate "C" not null,
    heard_at_event bigint not null,
    state json not null,
    primary key (terminal, terminal_call_id)
  );
  create index dcsa_calls_of_call on dcsa_calls (terminal, call);
  create index dcsa_calls_of_port_call on dcsa_calls (terminal, port_call_id);

  create table dcsa_received (
    terminal text collate "C" not null,
    identity bytea not null,
    received_at timestamptz not null,
    event json not null,
    primary key (terminal, identity)
  );

  create table dcsa_sent (
    terminal text collate "C" not null,
    position bigint not null,
    sent_at timestamptz not null,
    filters jsonb not null,
    event json not null,
    primary key (terminal, position)
  );
  create index dcsa_sent_by_time on dcsa_sent (terminal, sent_at);
  create index dcsa_sent_by_filters on dcsa_sent using gin (filters jsonb_path_ops);
`;

export class Feeds1797700100000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table imported_calls, dcsa_calls, dcsa_received, dcsa_sent');
  }
}
