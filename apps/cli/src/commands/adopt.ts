import type { Command } from 'commander';
import { z } from 'zod';
import { assignmentSchema, type EventInput, parseInput } from '#contracts';
import { carryOut, NO_WAIT, type WaitOptions } from '../carry-out.js';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { newEvent } from '../event-arguments.js';
import { applyOffer, tryOut } from '../previews.js';

const offerSchema = z.object({
  baseVersion: z.int(),
  assignments: z.array(assignmentSchema),
  /** The daemon judges these. */
  events: z.array(z.custom<EventInput>()).default([]),
});

const HELP = `
Examples:
  fairlead adopt 12 --dry-run
  fairlead what-if crane.failed crane=QC3 --save failure.json
  fairlead adopt failure.json`;

export function register(program: Command): void {
  const command = program
    .command('adopt')
    .summary('go back to a version, or apply a saved what-if or suggestion')
    .description(
      'Makes that plan the next version, with no pins. If the facts no longer allow it, it is changed as little as they need, with a warning.',
    )
    .argument('<version-or-file>', 'a version number, or a file written by --save')
    .option('--dry-run', 'only show what it would change')
    .option(...NO_WAIT);
  addClientOptions(command)
    .addHelpText('after', HELP)
    .action((given: string, options: ClientOptions & WaitOptions & { dryRun?: boolean }) =>
      withTerminal(options, async (terminal) => {
        if (/^\d+$/.test(given)) {
          const events = [newEvent('plan.adopted', { version: Number(given) })];
          return (options.dryRun ? tryOut : carryOut)(terminal, options, events);
        }
        const { readDataFile } = await import('#formats');
        const offer = await readDataFile(given, (data) => parseInput(offerSchema, data));
        if (!options.dryRun) return applyOffer(terminal, options, offer);
        const adoption = newEvent('plan.adopted', { assignments: offer.assignments });
        return tryOut(terminal, options, [...offer.events, adoption]);
      }),
    );
}
