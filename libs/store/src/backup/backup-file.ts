import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { z } from 'zod';
import { InputError } from '#contracts';

/**
 * A backup is gzipped JSON Lines: a header, then each table's name followed by its rows, then the
 * count of all rows. A row is Postgres's own text for it, which any later server reads back
 * exactly. Every later release must read this format.
 */
const lineSchema = z.union([
  z.string(),
  z.object({
    fairleadBackup: z.literal(1),
    createdAt: z.string(),
    migrations: z.array(z.string()),
  }),
  z.object({ table: z.string() }),
  z.object({ rows: z.int() }),
]);

export type BackupLine = z.output<typeof lineSchema>;

export interface BackupSummary {
  createdAt: string;
  terminals: number;
  events: number;
  versions: number;
}

export function summarize(createdAt: string, rowsByTable: Map<string, number>): BackupSummary {
  const [terminals, events, versions] = ['terminals', 'events', 'plan_versions'].map(
    (table) => rowsByTable.get(table) ?? 0,
  );
  return { createdAt, terminals, events, versions };
}

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** The file gets its name only once it is whole and on the disk. */
export async function writeLines(path: string, lines: AsyncIterable<BackupLine>): Promise<void> {
  const draft = `${path}.${process.pid}.partial`;
  async function* text() {
    for await (const line of lines) yield `${JSON.stringify(line)}\n`;
  }
  try {
    await pipeline(text, createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall === 'open' || syscall === 'rename'
      ? new InputError(`Cannot write ${path} (${code}).`)
      : error;
  }
}

/** Throws if the file is damaged, at the latest when gzip's checksum is reached. */
export async function* readLines(path: string): AsyncGenerator<BackupLine> {
  const file = createReadStream(path);
  const text = file.pipe(createGunzip()).setEncoding('utf8');
  file.on('error', (error) => text.destroy(error));
  try {
    let unfinished = '';
    for await (const chunk of text as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop()!;
      for (const line of lines) yield lineSchema.parse(JSON.parse(line));
    }
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? new InputError(`Cannot read ${path} (${code}).`) : damaged(path);
  } finally {
    file.destroy();
  }
}

export const damaged = (path: string) =>
  new InputError(`${path} is damaged, or was not made by "fairlead backup". Nothing was restored.`);
