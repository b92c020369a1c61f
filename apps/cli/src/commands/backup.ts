import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '#contracts';
import { withDataDirOption } from '../serving/serving-options.js';

export function register(program: Command): void {
  withDataDirOption(program.command('backup <file>'))
    .description(
      'copy the whole database to a file, as of one instant; the daemon may keep running',
    )
    .option('--force', 'replace the file if it exists')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nWith FAIRLEAD_DATABASE_URL set, it copies that database instead of the embedded one.',
    )
    .action(async (file: string, flags: { dataDir?: string; force?: boolean; json?: boolean }) => {
      if (existsSync(file) && !flags.force)
        throw new InputError(`${file} exists. Choose another name, or replace it with --force.`);
      const { writeBackup } = await import('#store');
      const { withDatabase } = await import('../serving/with-database.js');
      const summary = await withDatabase(flags, (url) => writeBackup(url, file));
      const { terminals, events, versions } = summary;
      console.log(
        flags.json
          ? JSON.stringify(summary)
          : `Wrote ${file}. Terminals: ${terminals}, events: ${events}, versions: ${versions}.`,
      );
    });
}
