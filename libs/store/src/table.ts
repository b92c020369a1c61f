import { type EntityManager, EntitySchema, type EntitySchemaColumnOptions } from 'typeorm';
import { escapeText, unescapeText } from './escape-text.js';

/** The transformers are also given undefined, null and TypeORM's operators, which pass through. */
const KINDS = {
  /** Text of our own making. */
  name: { type: 'text' },
  /** Text that a user chose. */
  text: {
    type: 'text',
    transformer: {
      to: (value: unknown) => (typeof value === 'string' ? escapeText(value) : value),
      from: (value: unknown) => (typeof value === 'string' ? unescapeText(value) : value),
    },
  },
  count: {
    type: 'bigint',
    transformer: {
      to: (value: unknown) => value,
      from: (value: unknown) => (value === null ? null : Number(value)),
    },
  },
  integer: { type: 'integer' },
  real: { type: 'double precision' },
  flag: { type: 'boolean' },
  time: { type: 'timestamptz' },
  bytes: { type: 'bytea' },
  json: { type: 'json' },
} satisfies Record<string, EntitySchemaColumnOptions>;

/**
 * A TypeORM entity. Its columns are its properties in snake case. The migrations, not these, make
 * the tables.
 */
export function table<Row>(
  name: string,
  key: (keyof Row)[],
  kinds: Record<keyof Row, keyof typeof KINDS>,
): EntitySchema<Row> {
  const columns = Object.entries<keyof typeof KINDS>(kinds).map(([property, kind]) => [
    property,
    {
      ...KINDS[kind],
      name: property.replace(/[A-Z]/g, '_$&').toLowerCase(),
      primary: key.includes(property as keyof Row),
    },
  ]);
  return new EntitySchema<Row>({ name, tableName: name, columns: Object.fromEntries(columns) });
}

/**
 * Inserts any number of rows with one statement and one array for each column. TypeORM's own insert
 * takes a parameter for each value, which is slow and stops at 65,535. Only the properties that the
 * first row has are written.
 */
export async function insertRows<Row>(
  manager: EntityManager,
  entity: EntitySchema<Row>,
  rows: Partial<Row>[],
  onConflict: 'fail' | 'replace' | 'skip' = 'fail',
): Promise<void> {
  if (rows.length === 0) return;
  const { tableName, primaryColumns, columns: allColumns } = manager.dataSource.getMetadata(entity);
  const columns = allColumns.filter(({ propertyName }) => propertyName in rows[0]);
  const values = columns.map((column) =>
    rows.map((row) => {
      const value = row[column.propertyName as keyof Row] ?? null;
      return value instanceof Date
        ? value.toISOString()
        : (manager.dataSource.driver.preparePersistentValue(value, column) as unknown);
    }),
  );
  const names = (list: typeof columns, prefix = '') =>
    list.map(({ databaseName }) => `${prefix}"${databaseName}"`).join(', ');
  const arrays = columns.map(({ type }, index) => `$${index + 1}::${String(type)}[]`).join(', ');
  const others = columns.filter(({ isPrimary }) => !isPrimary);
  const ending = {
    fail: '',
    skip: 'on conflict do nothing',
    replace: `on conflict (${names(primaryColumns)}) do update set (${names(others)}) = row(${names(others, 'excluded.')})`,
  };
  await manager.query(
    `insert into ${tableName} (${names(columns)}) select * from unnest(${arrays}) ${ending[onConflict]}`,
    values,
  );
}

/** An entity from a row of raw SQL. */
export function hydrate<Row>(
  manager: EntityManager,
  entity: EntitySchema<Row>,
  raw: Record<string, unknown>,
): Row {
  const { driver } = manager.dataSource;
  const { columns } = manager.dataSource.getMetadata(entity);
  return Object.fromEntries(
    columns.map((column) => [
      column.propertyName,
      driver.prepareHydratedValue(raw[column.databaseName], column),
    ]),
  ) as Row;
}
