import type { MigrationInterface, QueryRunner } from 'typeorm';

const APPEND_ONLY = ['events', 'plan_versions', 'plan_changes', 'plan_bounds', 'replans'];

// Documents are json, not jsonb: jsonb refuses the NUL character and reorders keys, and the hashes need the text as it was written.
const TABLES = `
  create table terminals (
    id text collate "C" primary key,
    last_event bigint not null default 0,
    last_event_hash bytea,
    urgent_event bigint not null default 0,
    planned_through bigint not null default 0,
    version integer not null default 0,
    version_hash bytea,
    held_events integer not null default 0,
    rejected_events bigint not null default 0,
    settings json,
    latest_time timestamptz,
    last_received_at timestamptz,
    planned_digest bytea,
    wake_at timestamptz
  ) with (fillfactor = 50);

  create table events (
    terminal text collate "C" not null,
    sequence bigint not null,
    identity bytea not null,
    source text not null,
    id text not null,
    type text not null,
    time timestamptz not null,
    received_at timestamptz not null,
    data json,
    outcome text not null,
    reason text,
    sent_by text,
    subject text collate "C",
    hash bytea not null,
    primary key (terminal, sequence),
    unique (terminal, identity)
  );
  create index events_of_subject on events (terminal, subject, sequence);
  create index events_by_time on events (terminal, subject, type, time, sequence);

  create table event_outcomes (
    terminal text collate "C" not null,
    sequence bigint not null,
    outcome text not null,
    reason text,
    decided_by bigint not null,
    primary key (terminal, sequence)
  );
  create index event_outcomes_by_outcome on event_outcomes (terminal, outcome, sequence);
  create index event_outcomes_revised on event_outcomes (terminal, decided_by) where decided_by > sequence;

  create table facts (
    terminal text collate "C" not null,
    subject text collate "C" not null,
    reports json not null,
    written_at_event bigint not null,
    live boolean not null,
    estimate json,
    primary key (terminal, subject)
  ) with (fillfactor = 70);
  create index facts_live on facts (terminal) where live;

  create table plan_versions (
    terminal text collate "C" not null,
    version integer not null,
    through_event bigint not null,
    now timestamptz not null,
    created_at timestamptz not null,
    in_force_from timestamptz not null,
    summary json not null,
    causes json not null,
    figures json not null,
    plan json not null,
    scenario json not null,
    hash bytea not null,
    primary key (terminal, version)
  );
  create index plan_versions_in_force on plan_versions (terminal, in_force_from, version);

  create table plan_changes (
    terminal text collate "C" not null,
    version integer not null,
    position integer not null,
    call text collate "C" not null,
    change json not null,
    primary key (terminal, version, position)
  );
  create index plan_changes_of_call on plan_changes (terminal, call, version);

  create table plan_bounds (
    terminal text collate "C" not null,
    version integer not null,
    bound double precision not null,
    optimal boolean not null,
    proven_at timestamptz not null,
    solver json not null,
    primary key (terminal, version, bound, optimal)
  );

  create table replans (
    terminal text collate "C" not null,
    through_event bigint not null,
    version integer not null,
    primary key (terminal, through_event)
  );

  create table outbox (
    position bigint generated always as identity primary key,
    terminal text collate "C" not null,
    subject text not null,
    id text not null,
    body text not null,
    short_body text
  ) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);

  create function refuse_change() returns trigger language plpgsql as $$
  begin
    raise exception 'The table % is append-only: % is refused', tg_table_name, tg_op using errcode = 'insufficient_privilege';
  end $$;
`;

export class Core1797700000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
    for (const table of APPEND_ONLY) {
      await runner.query(
        `create trigger append_only before update or delete or truncate on ${table} for each statement execute function refuse_change()`,
      );
    }
  }

  down(): Promise<void> {
    return Promise.reject(new Error('This would drop the event log. Restore a backup instead.'));
  }
}
