import type { Command } from 'commander';
import { withDataDirOption } from '../serving/serving-options.js';

export function register(program: Command): void {
  withDataDirOption(program.command('restore <file>'))
    .description('fill a new data folder or an empty database from a backup')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nWith FAIRLEAD_DATABASE_URL set, it fills that database instead of the embedded one.',
    )
    .action(async (file: string, flags: { dataDir?: string; json?: boolean }) => {
      const { restoreBackup } = await import('#store');
      const { withDatabase } = await import('../serving/with-database.js');
      const summary = await withDatabase(flags, (url) => restoreBackup(url, file), {
        create: true,
      });
      const { createdAt, terminals, events, versions, skipped } = summary;
      if (skipped.length > 0)
        console.error(`These tables are not Fairlead's, and were left out: ${skipped.join(', ')}.`);
      const sentence = `Restored the backup of ${createdAt}. Terminals: ${terminals}, events: ${events}, versions: ${versions}.`;
      console.log(flags.json ? JSON.stringify(summary) : sentence);
    });
}
