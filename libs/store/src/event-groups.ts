import { Between, type EntityManager } from 'typeorm';
import { LIMITS } from '#contracts';
import type { LoggedEvent } from '#planning';
import { type EventRow, Events } from './entities.js';
import { type CurrentEvent, listEvents, loggedEvent } from './event-table.js';
import { hydrate } from './table.js';

export async function findEvent(
  manager: EntityManager,
  terminal: string,
  sequence: number,
): Promise<CurrentEvent | undefined> {
  const [event] = await listEvents(manager, terminal, { after: sequence - 1, limit: 1 });
  return event;
}

/**
 * The events that were sent together with one, itself included. They share its source and its
 * moment of arrival.
 */
export async function batchOf(manager: EntityManager, event: EventRow): Promise<CurrentEvent[]> {
  const { terminal, sequence, source, receivedAt } = event;
  const near = Between(sequence - LIMITS.batchEvents, sequence + LIMITS.batchEvents);
  const rows = await manager.find(Events, {
    select: { sequence: true },
    where: { terminal, sequence: near, source, receivedAt },
  });
  const alike = new Set(rows.map((row) => row.sequence));
  let [first, last] = [sequence, sequence];
  while (alike.has(first - 1)) first--;
  while (alike.has(last + 1)) last++;
  return listEvents(manager, terminal, { after: first - 1, limit: last - first + 1 });
}

/** The subjects of the calls with a departure that was reported for a time in the period. */
export async function departedSubjects(
  manager: EntityManager,
  terminal: string,
  { from, until }: { from: number; until: number },
): Promise<string[]> {
  // The time is compared here, since Postgres cannot look into JSON that holds an escaped NUL.
  const departures = await manager.query<{ subject: string; data: { at: string } }[]>(
    `select subject, data from events
     where terminal = $1 and type = 'vessel.departed' and outcome <> 'rejected'`,
    [terminal],
  );
  const within = departures.filter(({ data }) => {
    const at = Date.parse(data.at);
    return from <= at && at < until;
  });
  return [...new Set(within.map(({ subject }) => subject))];
}

/** Every event of these subjects that is applied or superseded. */
export async function standingEventsOf(
  manager: EntityManager,
  terminal: string,
  subjects: string[],
): Promise<LoggedEvent[]> {
  const rows = await manager.query<Record<string, unknown>[]>(
    `select e.* from events e left join event_outcomes o using (terminal, sequence)
     where e.terminal = $1 and e.subject = any($2)
       and coalesce(o.outcome, e.outcome) in ('applied', 'superseded')`,
    [terminal, subjects],
  );
  return rows.map((row) => loggedEvent(hydrate(manager, Events, row)));
}
