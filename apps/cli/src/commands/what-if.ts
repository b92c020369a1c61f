import type { Command } from 'commander';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { addEventArguments, type EventOptions, readEvents } from '../event-arguments.js';
import { addPreviewOptions, offerPreview, type PreviewOptions } from '../previews.js';

type Options = ClientOptions & EventOptions & PreviewOptions;

const HELP = `
Examples:
  fairlead what-if crane.failed crane=QC3 until=now+8h
  fairlead what-if limit.set id=wind on=cranes count=0 until=now+4h --plan
  fairlead what-if vessel.delayed call=C017 eta=now+6h --save delay.json
  fairlead adopt delay.json`;

export function register(program: Command): void {
  const command = program
    .command('what-if')
    .summary('show what events would do to the plan, without sending them')
    .description(
      'Takes events as `send` does, and prints the changes that they would cause and the difference in cost. Nothing is stored without --apply.',
    );
  addClientOptions(addEventArguments(addPreviewOptions(command)))
    .addHelpText('after', HELP)
    .action((fileOrType: string, fields: string[], options: Options) =>
      withTerminal(options, async (terminal) => {
        const events = await readEvents(fileOrType, fields, options, () => terminal.status());
        await offerPreview(terminal, options, { ...(await terminal.whatIf(events)), events });
      }),
    );
}
