import type { Command } from 'commander';
import type { TerminalClient } from '#client';
import {
  type AnnouncedCall,
  announcedCallSchema,
  type CallRevision,
  eventDataSchemas,
  parseInput,
} from '#contracts';
import { printJson, printLines, tableLines } from '#printing';
import { carryOut, NO_WAIT, type WaitOptions } from '../carry-out.js';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { newEvent } from '../event-arguments.js';
import { dataFromFields } from '../field-arguments.js';
import { tryOut } from '../previews.js';
import { TIME_FORMS } from '../time-arguments.js';
import { resolveCall } from '../vessels.js';

type Options = ClientOptions & WaitOptions & { dryRun?: boolean };

const HELP = `
Times: ${TIME_FORMS}.

Examples:
  fairlead edit ALBA
  fairlead edit ALBA work.moves=1400 work.maxCranes=4 vessel.draftM=13.5
  fairlead edit C017 due=2027-01-05T18:00 work.cranes=QC1,QC2 side=port remarks=`;

/** By the names that the command line gives them, such as `work.moves`. */
function flatFields(value: object, prefix = ''): [string, unknown][] {
  return Object.entries(value).flatMap(([name, field]): [string, unknown][] =>
    typeof field === 'object' && !Array.isArray(field)
      ? flatFields(field as object, `${prefix}${name}.`)
      : [[prefix + name, field]],
  );
}

/** A call's fields, or with a revision those that it changes. */
async function fieldLines(terminal: TerminalClient, call: AnnouncedCall, revision?: CallRevision) {
  const { valueLabel } = await import('../event-lines.js');
  const { reviseCall } = await import('#planning');
  const { timeZone = 'UTC' } = await terminal.status();
  const labelsOf = (fields: AnnouncedCall) =>
    new Map(flatFields(fields).map(([name, value]) => [name, valueLabel(value, timeZone)]));
  const was = labelsOf(call);
  if (!revision) return tableLines(['Field', 'Value'], [...was]);
  const now = labelsOf(parseInput(announcedCallSchema, reviseCall(call, revision)));
  const rows = [...new Set([...was.keys(), ...now.keys()])]
    .filter((name) => was.get(name) !== now.get(name))
    .map((name) => [name, was.get(name) ?? 'none', now.get(name) ?? 'none']);
  return [...tableLines(['Field', 'Was', 'Now'], rows), ''];
}

export function register(program: Command): void {
  const command = program
    .command('edit')
    .summary("change some of a call's fields, or show them")
    .description('Changes only the fields that you name. An empty value removes a field.')
    .argument('<call>', "the id of a call, or its vessel's name")
    .argument('[field=value...]', 'use dots for nested fields, and commas for lists')
    .option('--dry-run', 'only show what it would change')
    .option(...NO_WAIT);
  addClientOptions(command)
    .addHelpText('after', HELP)
    .action((given: string, fields: string[], options: Options) =>
      withTerminal(options, async (terminal) => {
        const record = await terminal.call(await resolveCall(terminal, given));
        const { call } = record;
        if (fields.length === 0)
          return options.json ? printJson(record) : printLines(await fieldLines(terminal, call));
        const data = await dataFromFields('call.revised', fields, () => terminal.status());
        const revision = parseInput(eventDataSchemas['call.revised'], { ...data, call: call.id });
        if (!options.json) printLines(await fieldLines(terminal, call, revision));
        const events = [newEvent('call.revised', revision)];
        await (options.dryRun ? tryOut : carryOut)(terminal, options, events);
      }),
    );
}
