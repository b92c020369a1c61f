import { escapeText } from './escape-text.js';
import type { Manager } from './store.js';

/** The files of one source, such as `import/schedule`, for one terminal. */
export interface ImportFeed {
  terminal: string;
  source: string;
}

/** What the importer remembers of a call. The rest of it is the importer's own. */
interface ImportRecord {
  call: { id: string; eta: string };
}

/** The records of the calls with an ETA from `since` on, and of those named. */
export async function readImportedCalls<Stored extends ImportRecord>(
  manager: Manager,
  { terminal, source }: ImportFeed,
  { since, calls }: { since: Date; calls: string[] },
): Promise<Map<string, Stored>> {
  const rows: { record: Stored }[] = await manager.query(
    `select record from imported_calls
     where terminal = $1 and source = $2 and (eta >= $3 or call = any($4)) order by eta, call`,
    [terminal, source, since, calls.map(escapeText)],
  );
  return new Map(rows.map(({ record }) => [record.call.id, record]));
}

export async function saveImportedCalls(
  manager: Manager,
  { terminal, source }: ImportFeed,
  records: ImportRecord[],
): Promise<void> {
  await manager.query(
    `insert into imported_calls select $1, $2, * from unnest($3::text[], $4::timestamptz[], $5::json[])
     on conflict (terminal, source, call) do update set eta = excluded.eta, record = excluded.record`,
    [
      terminal,
      source,
      records.map(({ call }) => escapeText(call.id)),
      records.map(({ call }) => new Date(call.eta)),
      records.map((record) => JSON.stringify(record)),
    ],
  );
}

/** The ids of the feed's events that have been undone. */
export async function retractedImportEvents(
  manager: Manager,
  { terminal, source }: ImportFeed,
): Promise<Set<string>> {
  const rows: { id: string }[] = await manager.query(
    `select e.id from event_outcomes o join events e using (terminal, sequence)
     where o.terminal = $1 and o.outcome = 'retracted' and e.source = $2`,
    [terminal, source],
  );
  return new Set(rows.map(({ id }) => id));
}
