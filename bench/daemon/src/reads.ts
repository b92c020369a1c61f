import type pg from 'pg';
import type { Page, PlanVersion, Scenario } from '#contracts';
import { spread } from './figures.js';
import type { Installation } from './installation.js';
import { delaysOf, setUpTerminal } from './workload.js';

const REAL_VERSIONS = 20;
const REQUESTS = 200;

/**
 * Answer times with a long history. That is a short real one, copied in the database: its rows have
 * full size, but its hashes do not chain.
 */
export async function reads(
  { database, startReplica }: Installation,
  scenario: Scenario,
  { versions }: { versions: number },
) {
  const replica = await startReplica({ FAIRLEAD_BACKGROUND_SECONDS: '0' });
  await setUpTerminal(replica, 'bench', scenario, { timeLimitSeconds: 0.2, quietMs: 0 });
  const delay = delaysOf(scenario);
  let status = await replica.caughtUp('bench');
  for (let n = 0; status.version < REAL_VERSIONS; n++) {
    await replica.send('bench', [delay(n)]);
    status = await replica.caughtUp('bench');
  }
  await repeatHistory(
    database,
    Math.ceil(versions / status.version) - 1,
    status.version,
    status.lastEvent,
  );

  const { version, now } = await replica.get<PlanVersion>('bench/plan');
  const { rows } = await database.query<{ call: string }>(
    'select call from plan_changes group by call order by count(*) desc limit 1',
  );
  const callHistory = `calls/${encodeURIComponent(rows[0].call)}/history`;
  const { next } = await replica.get<Page<unknown>>(`bench/${callHistory}?order=desc`);
  const paths = {
    currentPlanMs: 'plan',
    planAtInstantMs: `plan?at=${now}`,
    newestHistoryPageMs: 'plans?order=desc',
    middleHistoryPageMs: `plans?cursor=${Math.floor(version / 2)}`,
    callHistoryFirstPageMs: callHistory,
    callHistoryNewestPageMs: `${callHistory}?order=desc`,
    callHistoryNextPageMs: `${callHistory}?order=desc&cursor=${encodeURIComponent(next ?? '')}`,
  };
  const figures: Record<string, unknown> = { version };
  for (const [name, path] of Object.entries(paths)) {
    const timesMs = [];
    for (let request = 0; request < REQUESTS; request++) {
      const startMs = performance.now();
      await replica.request(`bench/${path}`);
      timesMs.push(performance.now() - startMs);
    }
    figures[name] = spread(timesMs);
  }
  return figures;
}

async function repeatHistory(
  database: pg.Client,
  copies: number,
  versions: number,
  events: number,
): Promise<void> {
  const laterEvent = (column: string) => `${column} + copy * ${events}`;
  const changed: Record<string, string> = {
    version: `version + copy * ${versions}`,
    sequence: laterEvent('sequence'),
    through_event: laterEvent('through_event'),
    decided_by: laterEvent('decided_by'),
    identity: 'identity || int4send(copy)',
  };
  await database.query('begin');
  for (const table of ['events', 'event_outcomes', 'plan_versions', 'plan_changes', 'replans']) {
    const { fields } = await database.query(`select * from ${table} limit 0`);
    const values = fields.map(({ name }) => changed[name] ?? `"${name}"`);
    await database.query(
      `insert into ${table} select ${values.join()} from generate_series(1, ${copies}) copy, ${table}`,
    );
  }
  await database.query('update terminals set version = $1, last_event = $2, planned_through = $2', [
    versions * (copies + 1),
    events * (copies + 1),
  ]);
  await database.query('commit');
  await database.query('analyze; checkpoint');
}
