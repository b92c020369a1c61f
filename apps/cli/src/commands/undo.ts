import type { Command } from 'commander';
import { countLabel, printLines } from '#printing';
import { carryOut, NO_WAIT, type WaitOptions } from '../carry-out.js';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { tryOut } from '../previews.js';

type Options = ClientOptions & WaitOptions & { batch?: boolean; dryRun?: boolean };

const SHOWN_EVENTS = 20;

export function register(program: Command): void {
  const command = program
    .command('undo')
    .summary('take back a report or an import')
    .description(
      'Makes the facts as if an event had never come. If nothing else has happened since, the plan is again what it was. The log keeps both.',
    )
    .argument('<number>', "the event's #, as `send` and `history --events` show it", wholeNumber(1))
    .option('--batch', 'also undo what was sent with it, such as the rest of an import')
    .option('--dry-run', 'only show what it would change')
    .option(...NO_WAIT);
  addClientOptions(command).action((sequence: number, options: Options) =>
    withTerminal(options, async (terminal) => {
      const { undoes, events } = await terminal.prepareUndo(sequence, {
        wholeBatch: options.batch,
      });
      if (!options.json) {
        const { logLines, namesIn } = await import('../event-lines.js');
        const { timeZone = 'UTC' } = await terminal.status();
        const shown = undoes.slice(0, SHOWN_EVENTS);
        printLines([
          `To undo: ${countLabel(undoes.length, 'event')}${shown.length < undoes.length ? `, of which these are the first` : ''}.`,
          ...logLines(shown, await namesIn(terminal, shown), timeZone),
          '',
        ]);
      }
      await (options.dryRun ? tryOut : carryOut)(terminal, options, events);
    }),
  );
}
