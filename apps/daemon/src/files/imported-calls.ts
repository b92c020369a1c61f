import type { EntityManager } from 'typeorm';
import { HOUR_MS } from '#contracts';
import type { ImportedCall, Schedule } from '#formats';
import { escapeText } from '#store';

/** A call this much older than both now and the file is history, unless the file names it. */
const LOOK_BACK_MS = 90 * 24 * HOUR_MS;

export interface Feed {
  manager: EntityManager;
  terminalId: string;
  source: string;
}

export async function readImportedCalls(
  { manager, terminalId, source }: Feed,
  { entries }: Schedule,
  nowMs: number,
) {
  const since =
    entries.reduce((first, { etaMs = first }) => Math.min(first, etaMs), nowMs) - LOOK_BACK_MS;
  const rows: { record: ImportedCall }[] = await manager.query(
    'select record from imported_calls where terminal = $1 and source = $2 and (eta >= $3 or call = any($4)) order by eta, call',
    [
      terminalId,
      source,
      new Date(since),
      entries.flatMap(({ id }) => (id === undefined ? [] : escapeText(id))),
    ],
  );
  return new Map(rows.map(({ record }) => [record.call.id, record]));
}

export async function saveImportedCalls(
  { manager, terminalId, source }: Feed,
  records: ImportedCall[],
): Promise<void> {
  await manager.query(
    `insert into imported_calls select $1, $2, * from unnest($3::text[], $4::timestamptz[], $5::json[])
     on conflict (terminal, source, call) do update set eta = excluded.eta, record = excluded.record`,
    [
      terminalId,
      source,
      records.map(({ call }) => escapeText(call.id)),
      records.map(({ call }) => new Date(call.eta)),
      records.map((record) => JSON.stringify(record)),
    ],
  );
}
