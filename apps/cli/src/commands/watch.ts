import type { Command } from 'commander';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { printable, printLines } from '../table.js';

export function register(program: Command): void {
  const command = program
    .command('watch')
    .summary('print each plan change as it is published')
    .description(
      'Prints each new version, with what changed and why, until Ctrl-C. After a break it catches up. With --json, one line for each.',
    )
    .option(
      '--after <version>',
      'start after this version; 0 gives them all (default: the current one)',
      wholeNumber(0),
    )
    .option('--count <versions>', 'stop after this many', wholeNumber(1));
  addClientOptions(command).action((options: ClientOptions & { after?: number; count?: number }) =>
    withTerminal(options, async (terminal) => {
      const { versionLines } = await import('../plan-lines.js');
      const { version } = await terminal.status();
      let seen = options.after ?? version;
      const last = seen + (options.count ?? Infinity);
      const onConnection = (connected: boolean, error?: Error) =>
        console.error(
          connected
            ? `Watching ${terminal.id} after version ${seen}.`
            : printable(`Lost the daemon: ${error?.message}.`),
        );
      for await (const message of terminal.changes({ after: seen, onConnection })) {
        if (options.json) console.log(JSON.stringify(message));
        else printLines([...versionLines(message), '']);
        seen = message.version;
        if (seen >= last) return;
      }
    }),
  );
}
