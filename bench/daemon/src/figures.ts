import type pg from 'pg';

/** Percentiles by nearest rank. */
export function spread(samples: number[]) {
  if (samples.length === 0) throw new Error('There is nothing to measure: no sample was taken.');
  const sorted = Float64Array.from(samples).sort();
  const at = (share: number) => Number(sorted[Math.ceil(share * sorted.length) - 1].toFixed(1));
  return { samples: sorted.length, median: at(0.5), p95: at(0.95), p99: at(0.99), max: at(1) };
}

/** On the disk, with indexes. */
export async function bytesForEach(
  database: pg.Client,
  what: 'event' | 'version',
): Promise<number> {
  const tables =
    what === 'event'
      ? ['events', 'event_outcomes']
      : ['plan_versions', 'plan_changes', 'plan_bounds', 'replans'];
  const bytes = tables.map((table) => `pg_total_relation_size('${table}')`).join(' + ');
  const { rows } = await database.query<{ each: string }>(
    `select (${bytes}) / count(*) as each from ${tables[0]}`,
  );
  return Number(rows[0].each);
}
