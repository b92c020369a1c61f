import type { Command } from 'commander';
import { printJson, printLines } from '#printing';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { addPreviewOptions, offerPreview, type PreviewOptions } from '../previews.js';
import { ifNotFound } from '../vessels.js';

export function register(program: Command): void {
  const command = program
    .command('suggestion')
    .summary('show the better plan that the daemon has found, if there is one')
    .description(
      'After a replan the daemon searches on. What it finds changes nothing until you apply it.',
    );
  addClientOptions(addPreviewOptions(command)).action((options: ClientOptions & PreviewOptions) =>
    withTerminal(options, async (terminal) => {
      const { version } = await terminal.status();
      const suggestion = await terminal.suggestion().catch(ifNotFound);
      if (suggestion) return offerPreview(terminal, options, { ...suggestion, events: [] });
      const none = `no better plan than version ${version} has been found`;
      if (options.apply || options.save !== undefined) throw new Error(none);
      return options.json ? printJson(null) : printLines([`So far, ${none}.`]);
    }),
  );
}
