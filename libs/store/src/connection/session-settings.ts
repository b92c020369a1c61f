import type { ClientBase } from 'pg';
import { READ_ONLY } from './errors.js';

export type SessionSettings = Record<string, string | number>;

/** What the code relies on, whatever the server's defaults are. */
const REQUIRED: SessionSettings = {
  // The driver and the backups read values in these forms only.
  datestyle: 'ISO, MDY',
  timezone: 'UTC',
  bytea_output: 'hex',
  extra_float_digits: 3,
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  // Writers wait for a terminal's row and then read it afresh. At a stricter level they would fail.
  default_transaction_isolation: 'read committed',
  // A migration, a backup or a large batch that one of these cut short would fail at every try.
  statement_timeout: 0,
  lock_timeout: 0,
  transaction_timeout: 0,
  idle_in_transaction_session_timeout: 0,
  idle_session_timeout: 0,
};

/**
 * By a statement and not by startup parameters, which PgBouncer refuses. A setting that this
 * release of Postgres lacks is left out. `synchronous_commit` is raised only from `off`, since its
 * other values all reach the disk; setting it even then keeps a reload from turning it off.
 */
export async function applySettings(client: ClientBase, own: SessionSettings = {}): Promise<void> {
  const settings = { ...REQUIRED, ...own };
  await client.query(
    `select set_config(name, value, false) from unnest($1::text[], $2::text[]) wanted (name, value)
     where current_setting(name, true) is not null
     union all
     select set_config('synchronous_commit',
       coalesce(nullif(current_setting('synchronous_commit'), 'off'), 'on'), false)`,
    [Object.keys(settings), Object.values(settings).map(String)],
  );
}

export const READ_ONLY_QUERY = `select current_setting('transaction_read_only')::boolean as "isReadOnly"`;

/** A standby cannot be written to, and a server that was made read-only is not meant to be. */
export function requireWritable([{ isReadOnly }]: { isReadOnly: boolean }[]): void {
  if (!isReadOnly) return;
  const advice = 'Name the primary, or turn default_transaction_read_only off.';
  throw Object.assign(new Error(`The server is read-only. ${advice}`), { code: READ_ONLY });
}
