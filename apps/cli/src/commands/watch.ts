import type { Command } from 'commander';
import { printable, printLines } from '#printing';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { fetchNames } from '../vessels.js';

type Options = ClientOptions & { after?: number; count?: number; approved?: boolean };

export function register(program: Command): void {
  const command = program
    .command('watch')
    .summary('print each plan change as it is published')
    .description(
      'Prints each new version, with what changed and why, until Ctrl-C. After a break it catches up. With --json, one line for each.',
    )
    .option('--approved', 'only the plans that are approved')
    .option(
      '--after <version>',
      'start after this version, or with --approved this event; 0 gives them all (default: the latest)',
      wholeNumber(0),
    )
    .option('--count <versions>', 'stop after this many', wholeNumber(1));
  addClientOptions(command).action((options: Options) =>
    withTerminal(options, async (terminal) => {
      const { versionLines } = await import('../plan-lines.js');
      const { approved, json } = options;
      const { version, lastEvent } = await terminal.status();
      let seen = options.after ?? (approved ? lastEvent : version);
      let left = options.count ?? Infinity;
      const onConnection = (connected: boolean, error?: Error) =>
        console.error(
          connected
            ? `Watching ${terminal.id} ${approved ? 'for approvals after event' : 'after version'} ${seen}.`
            : printable(`Lost the daemon: ${error?.message}.`),
        );
      const from = { after: seen, onConnection };
      for await (const message of approved
        ? terminal.approvedChanges(from)
        : terminal.changes(from)) {
        if (json) console.log(JSON.stringify(message));
        else {
          const unplaced = message.unplaced.map(({ call }) => call);
          const names = await fetchNames(terminal, unplaced);
          printLines([...versionLines(message, names), '']);
        }
        seen = 'sequence' in message ? (message.sequence as number) : message.version;
        if (--left === 0) return;
      }
    }),
  );
}
