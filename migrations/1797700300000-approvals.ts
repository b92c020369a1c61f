import type { MigrationInterface, QueryRunner } from 'typeorm';

const CHANGES = `
  create table approval_messages (
    terminal text collate "C" not null,
    sequence bigint not null,
    approval bigint not null,
    version integer not null,
    body json not null,
    primary key (terminal, sequence)
  );

  create trigger append_only before update or delete or truncate on approval_messages
    for each statement execute function refuse_change();

  create index events_departures on events (terminal) where type = 'vessel.departed';
`;

export class Approvals1797700300000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(CHANGES);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('This would drop approvals. Restore a backup instead.'));
  }
}
