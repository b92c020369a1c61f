import type { Command } from 'commander';
import { countLabel, printJson, printLines } from '#printing';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';

type Options = ClientOptions & { note?: string; dryRun?: boolean };

const HELP = `
The plan may change while you read, so look first and then name the version:
  fairlead approve --dry-run
  fairlead approve 12 --note "agreed with the pilots"`;

export function register(program: Command): void {
  const command = program
    .command('approve')
    .summary('stand behind a version, for those who follow approved plans only')
    .description(
      'Prints how a version differs from the one that was last approved, and approves it. The live plan keeps following the news.',
    )
    .argument('[version]', 'a version number (default: the current one)', wholeNumber(1))
    .option('--note <text>', 'kept with the approval, and sent to subscribers')
    .option('--dry-run', 'only show the difference');
  addClientOptions(command)
    .addHelpText('after', HELP)
    .action((given: number | undefined, options: Options) =>
      withTerminal(options, async (terminal) => {
        const { json, note, dryRun } = options;
        const { approvedVersion = 0 } = await terminal.status();
        const { version } = await terminal.plan({ version: given });
        const diff = await terminal.diff(approvedVersion, version);
        const receipt = dryRun ? undefined : await terminal.approve(version, { note });
        if (json) return printJson({ ...receipt, ...diff });

        const { changeLines } = await import('../plan-lines.js');
        const changes = countLabel(diff.changes.length, 'change');
        const [taken] = receipt?.items ?? [];
        const ending = !taken
          ? `Nothing was stored. To approve it, run: fairlead approve ${version}`
          : taken.outcome === 'applied'
            ? `Version ${version} is approved. To take that back, run: fairlead undo ${taken.sequence}`
            : `Version ${version} is not approved, since an approval with a later time stands.`;
        printLines([
          approvedVersion === 0
            ? `No version was approved before. Version ${version}:`
            : `Version ${version} has ${changes} since version ${approvedVersion}, which was approved.`,
          ...changeLines(diff.changes),
          ending,
        ]);
      }),
    );
}
