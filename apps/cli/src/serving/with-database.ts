import { InputError } from '#contracts';
import { readSettings, secretHider } from '#daemon';
import { reachEmbeddedDatabase } from '#embedded';

/** Runs `work` on the database that `serve` would use, whether or not a daemon is running on it. */
export async function withDatabase<T>(
  flags: { dataDir?: string },
  work: (url: string) => Promise<T>,
  { create = false } = {},
): Promise<T> {
  const { databaseUrl, dataDir } = readSettings(process.env, { dataDir: flags.dataDir });
  if (databaseUrl && flags.dataDir) {
    throw new InputError(
      'Both --data-dir and FAIRLEAD_DATABASE_URL name a database. Leave out the one that you do not mean.',
    );
  }
  const database = databaseUrl
    ? { url: databaseUrl, close: undefined }
    : await reachEmbeddedDatabase(dataDir, { create });
  try {
    return await work(database.url);
  } catch (error) {
    if (error instanceof Error)
      error.message = secretHider({ databaseUrl: database.url })(error.message);
    throw error;
  } finally {
    await database.close?.();
  }
}
