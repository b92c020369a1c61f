import type { EntityManager } from 'typeorm';
import { formatTime } from '#contracts';
import type { Fact, FactSource, FactUpdate, LogState } from '#planning';
import { Facts, type TerminalRow } from './entities.js';
import { eventsWithIdentity, heldEvents, latestReports, loggedEvent } from './event-table.js';
import { eventIdentity } from './hashes.js';
import { insertRows } from './table.js';

const SELECT_FACTS = 'select subject, reports, estimate from facts where terminal = $1';

/** Those that a replan needs. They stay few, however long the terminal's history. */
export function liveFacts(manager: EntityManager, terminal: string): Promise<Fact[]> {
  return manager.query(`${SELECT_FACTS} and live`, [terminal]);
}

export function everyFact(manager: EntityManager, terminal: string): Promise<Fact[]> {
  return manager.query(`${SELECT_FACTS} order by subject`, [terminal]);
}

export function factSource(manager: EntityManager, terminal: string): FactSource {
  return {
    facts: (subjects) =>
      manager.query(
        `select fact.* from unnest($2::text[]) wanted, lateral (${SELECT_FACTS} and subject = wanted limit 1) fact`,
        [terminal, subjects],
      ),
    async event(source, id) {
      const [row] = await eventsWithIdentity(manager, terminal, [eventIdentity(source, id)]);
      return row && { ...loggedEvent(row), outcome: row.outcome };
    },
    latest: (subject, types, range) =>
      latestReports(manager, terminal, { subject, types, ...range }),
    held: async (subject) => (await heldEvents(manager, terminal, subject)).map(loggedEvent),
  };
}

export function logStateOf({ id, latestTime, heldEvents, version }: TerminalRow): LogState {
  return {
    terminalId: id,
    latestTime: latestTime && formatTime(latestTime.getTime()),
    heldEvents,
    version,
  };
}

export function saveReports(
  manager: EntityManager,
  { id: terminal, lastEvent }: TerminalRow,
  facts: Fact[],
): Promise<void> {
  const rows = facts.map(({ subject, reports }) => ({
    terminal,
    subject,
    reports,
    writtenAtEvent: lastEvent,
    live: true,
  }));
  return insertRows(manager, Facts, rows, 'replace');
}

/**
 * What a replan of the events up to `throughEvent` has worked out. A fact that a later event has
 * written stays live.
 */
export async function saveEstimates(
  manager: EntityManager,
  terminal: string,
  throughEvent: number,
  updates: FactUpdate[],
): Promise<void> {
  if (updates.length === 0) return;
  await manager.query(
    `update facts set estimate = given.estimate, live = given.live or written_at_event > $2
     from unnest($3::text[], $4::boolean[], $5::json[]) given (subject, live, estimate)
     where terminal = $1 and facts.subject = given.subject`,
    [
      terminal,
      throughEvent,
      updates.map(({ subject }) => subject),
      updates.map(({ live }) => live),
      updates.map(({ estimate }) => estimate && JSON.stringify(estimate)),
    ],
  );
}
