import type { MigrationInterface, QueryRunner } from 'typeorm';

const CHANGES = `
  -- The edition of the folding rules that judged the event. Null is that of release 0.1.0.
  alter table events add column rules smallint;

  alter table terminals
    add column cannot_plan json, add column suggestion json, add column conflicts json;

  create table suggestions (
    terminal text collate "C" primary key,
    digest bytea not null,
    plan json not null
  );
`;

export class Replanning1797700200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(CHANGES);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('This would alter the event log. Restore a backup instead.'));
  }
}
