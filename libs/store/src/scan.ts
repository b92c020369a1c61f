import { type EntityManager, MoreThan } from 'typeorm';
import {
  type EventRow,
  Events,
  type OutcomeRow,
  Outcomes,
  type VersionRow,
  Versions,
} from './entities.js';

// Whole tables, as they are stored, for the audit.

async function* inPages<Row>(read: (last?: Row) => Promise<Row[]>): AsyncGenerator<Row> {
  for (let page = await read(); page.length > 0; page = await read(page.at(-1))) yield* page;
}

export function everyEvent(manager: EntityManager, terminal: string): AsyncGenerator<EventRow> {
  return inPages((last) =>
    manager.find(Events, {
      where: { terminal, ...(last && { sequence: MoreThan(last.sequence) }) },
      order: { sequence: 'ASC' },
      take: 1000,
    }),
  );
}

export function everyVersion(manager: EntityManager, terminal: string): AsyncGenerator<VersionRow> {
  return inPages((last) =>
    manager.find(Versions, {
      where: { terminal, ...(last && { version: MoreThan(last.version) }) },
      order: { version: 'ASC' },
      take: 20,
    }),
  );
}

export function everyOutcome(manager: EntityManager, terminal: string): Promise<OutcomeRow[]> {
  return manager.findBy(Outcomes, { terminal });
}

export async function terminalsWithRows(manager: EntityManager): Promise<string[]> {
  const rows = await manager.query<{ id: string }[]>(
    `select id from terminals where last_event > 0 union select terminal from events where sequence = 1
     union select terminal from plan_versions where version = 1 order by id`,
  );
  return rows.map(({ id }) => id);
}
