import { randomUUID } from 'node:crypto';
import { createInterface } from 'node:readline/promises';
import { type Command, InvalidArgumentError } from 'commander';
import type { TerminalClient } from '#client';
import { type Alternatives, alternativesSchema, InputError, parseInput } from '#contracts';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { countLabel, printJson, printLines, tableLines } from '../table.js';

interface Options extends ClientOptions {
  count?: number;
  timeLimit?: number;
  adopt?: number;
  from?: string;
}

const HELP = `
Each search can find other plans, so a script adopts from the list that it has seen:
  fairlead alternatives --json > offer.json
  fairlead alternatives --from offer.json --adopt 2`;

function seconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, such as 3.');
}

export function register(program: Command): void {
  const command = program
    .command('alternatives')
    .summary('offer a few plans that trade cost against changes and the last departure')
    .description(
      'Lists plans of which none beats another in cost, calls changed and last departure at once. Adopting one pins the calls that differ.',
    )
    .option('--count <count>', 'the most plans to list (default: 5)', wholeNumber(1))
    .option('--time-limit <seconds>', 'for the whole search (default: 3)', seconds)
    .option('--from <file>', 'use a list that was saved with --json, and do not search')
    .option(
      '--adopt <number>',
      'send the pins of this plan; in a terminal window you are asked',
      wholeNumber(1),
    );
  addClientOptions(command)
    .addHelpText('after', HELP)
    .action((options: Options) =>
      withTerminal(options, async (terminal) => {
        const { count, timeLimit, from, json } = options;
        const offer =
          from === undefined
            ? await terminal.alternatives({ count, timeLimitSeconds: timeLimit })
            : await readOffer(from);
        if (json) printJson(offer);
        else printLines(await offerLines(offer, (await terminal.status()).timeZone ?? 'UTC'));
        const canAsk =
          !json &&
          from !== '-' &&
          process.stdin.isTTY &&
          process.stdout.isTTY &&
          offer.items.some(({ pins }) => pins.length > 0);
        const chosen = options.adopt ?? (canAsk ? await askForNumber() : undefined);
        if (chosen !== undefined) await adopt(terminal, offer, chosen);
      }),
    );
}

async function readOffer(file: string): Promise<Alternatives> {
  const { readDataFile } = await import('#formats');
  return parseInput(alternativesSchema, await readDataFile(file), [file]);
}

async function offerLines(
  { baseVersion, items }: Alternatives,
  timeZone: string,
): Promise<string[]> {
  const { localTimeLabel } = await import('#planning');
  const { placeLabel } = await import('../plan-lines.js');
  const rows = items.map(({ cost, figures, lastDeparture, pins }, index) => [
    index + 1,
    cost.total,
    figures.callsChanged,
    lastDeparture === null ? '' : localTimeLabel(lastDeparture, timeZone),
    pins.length === 0 ? 'nothing to do' : countLabel(pins.length, 'pin'),
  ]);
  const pinLines = items.flatMap(({ pins, assignments }, index) => {
    const pinned = assignments.filter(({ call }) => pins.some((pin) => pin.call === call));
    const lines = pinned.map(
      (stay) =>
        `  ${stay.call} at ${placeLabel(stay)} from ${localTimeLabel(stay.start, timeZone)}`,
    );
    return lines.length === 0 ? [] : ['', `Plan ${index + 1} pins:`, ...lines];
  });
  return [
    `${countLabel(items.length, 'plan')} for version ${baseVersion}. Times are ${timeZone}.`,
    ...tableLines(['Plan', 'Cost', 'Calls changed', 'Last departure', 'To adopt it'], rows),
    ...pinLines,
  ];
}

async function askForNumber(): Promise<number | undefined> {
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  // Ctrl-C and Ctrl-D adopt nothing.
  const answer = await new Promise<string>((resolve) => {
    prompt.once('close', () => resolve(''));
    prompt.question('\nAdopt which plan? Enter for none: ').then(resolve, () => resolve(''));
  });
  prompt.close();
  return answer.trim() === '' ? undefined : Number(answer);
}

async function adopt(
  terminal: TerminalClient,
  { baseVersion, items }: Alternatives,
  chosen: number,
): Promise<void> {
  const pins = items[chosen - 1]?.pins;
  if (!pins)
    throw new InputError(
      `there is no plan ${Number.isNaN(chosen) ? 'of that name' : chosen}; choose from 1 to ${items.length}`,
    );
  const { version } = await terminal.status();
  if (version !== baseVersion) {
    throw new Error(
      `these plans are for version ${baseVersion}, and the terminal is at version ${version}. Nothing was sent; ask again`,
    );
  }
  if (pins.length === 0) return console.error(`Plan ${chosen} needs no pins. Nothing was sent.`);
  const batch = randomUUID();
  const note = `Alternative to version ${baseVersion}`;
  await terminal.send(
    pins.map((pin, index) => ({
      id: `${batch}-${index + 1}`,
      type: 'call.pinned',
      data: { ...pin, note },
    })),
  );
  console.error(
    `Adopted plan ${chosen}: sent ${countLabel(pins.length, 'pin')}. To release one: fairlead send call.unpinned call=ID`,
  );
}
