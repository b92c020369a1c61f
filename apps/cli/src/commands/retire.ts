import type { Command } from 'commander';
import { printJson, printLines } from '#printing';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';

export function register(program: Command): void {
  const command = program
    .command('retire')
    .summary('take a terminal off the list, and stop planning it')
    .description(
      'For a terminal that is closed, or whose id was a slip. Its log and versions stay readable.',
    )
    .argument('<terminal>', 'its id')
    .option('--note <text>', 'kept in the log');
  addClientOptions(command).action((id: string, options: ClientOptions & { note?: string }) =>
    withTerminal({ ...options, terminal: id }, async (terminal) => {
      // An event for an id that is not known would make the very terminal that it retires.
      await terminal.status();
      const receipt = await terminal.retire({ note: options.note });
      if (options.json) return printJson(receipt);
      const [{ sequence, outcome }] = receipt.items;
      if (outcome !== 'applied')
        throw new Error(`${id} is not retired, since it was configured with a later time`);
      printLines([
        `${id} is retired. To bring it back, run: fairlead undo ${sequence} --terminal ${id}`,
      ]);
    }),
  );
}
