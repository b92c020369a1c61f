import { createInterface } from 'node:readline/promises';
import { type Command, InvalidArgumentError } from 'commander';
import type { TerminalClient } from '#client';
import {
  type Alternatives,
  alternativesSchema,
  type Assignment,
  InputError,
  parseInput,
  placeLabel,
} from '#contracts';
import { countLabel, printJson, printLines, tableLines } from '#printing';
import { requireVersion } from '../carry-out.js';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { newEvent } from '../event-arguments.js';
import { namesOf, vesselLabel } from '../vessels.js';

type Alternative = Alternatives['items'][number];

interface Options extends ClientOptions {
  count?: number;
  timeLimit?: number;
  adopt?: number;
  pin?: boolean;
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
      'Lists plans of which none beats another in cost, calls changed and last departure at once. Adopting one makes it the next version, exactly.',
    )
    .option('--count <count>', 'the most plans to list (default: 5)', wholeNumber(1))
    .option('--time-limit <seconds>', 'for the whole search (default: 3)', seconds)
    .option('--from <file>', 'use a list that was saved with --json, and do not search')
    .option(
      '--adopt <number>',
      'adopt this plan; in a terminal window you are asked',
      wholeNumber(1),
    )
    .option('--pin', 'adopt it by pinning the calls that differ, so that later news leaves them');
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
        else printLines(await offerLines(terminal, offer));
        const canAsk =
          !json &&
          from !== '-' &&
          process.stdin.isTTY &&
          process.stdout.isTTY &&
          offer.items.some(({ pins }) => pins.length > 0);
        const chosen = options.adopt ?? (canAsk ? await askForNumber() : undefined);
        if (chosen !== undefined) await adopt(terminal, offer, chosen, options.pin);
      }),
    );
}

async function readOffer(file: string): Promise<Alternatives> {
  const { readDataFile } = await import('#formats');
  return parseInput(alternativesSchema, await readDataFile(file), [file]);
}

/** What adopting a plan would change. Its own `changes` count from the version before. */
function differingStays({ assignments }: Alternative, current: Assignment[]): Assignment[] {
  const keyOf = ({ call, quay, positionM, start, end }: Assignment) =>
    JSON.stringify([call, quay, positionM, start, end]);
  const kept = new Set(current.map(keyOf));
  return assignments.filter((stay) => !kept.has(keyOf(stay)));
}

async function offerLines(terminal: TerminalClient, offer: Alternatives): Promise<string[]> {
  const { localTimeLabel } = await import('#planning');
  const { baseVersion: version, items } = offer;
  const current = version === 0 ? [] : (await terminal.plan({ version })).assignments;
  const { terminal: settings, calls } = await terminal.scenario({ version: version || undefined });
  const names = namesOf(calls);
  const time = (instant: string) => localTimeLabel(instant, settings.timeZone);
  const stayLine = (stay: Assignment) => {
    const place = placeLabel(
      stay,
      settings,
      calls.find(({ id }) => id === stay.call)?.vessel?.lengthM,
    );
    return `  ${vesselLabel(stay.call, names)} at ${place}, ${time(stay.start)} to ${time(stay.end)}`;
  };
  const differences = items.map((item) => differingStays(item, current));
  const rows = items.map(({ cost, figures, lastDeparture }, index) => [
    index + 1,
    cost.total,
    figures.callsChanged,
    lastDeparture === null ? '' : time(lastDeparture),
    countLabel(differences[index].length, 'call'),
  ]);
  const header = ['Plan', 'Cost', 'Calls changed', 'Last departure', `Unlike version ${version}`];
  return [
    `${countLabel(items.length, 'plan')} for version ${version}. Times are ${settings.timeZone}.`,
    ...tableLines(header, rows),
    ...differences.flatMap((stays, index) =>
      stays.length === 0 ? [] : ['', `Plan ${index + 1} has:`, ...stays.map(stayLine)],
    ),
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
  byPins = false,
): Promise<void> {
  const plan = items[chosen - 1];
  if (!plan)
    throw new InputError(
      `there is no plan ${Number.isNaN(chosen) ? 'of that name' : chosen}; choose from 1 to ${items.length}`,
    );
  await requireVersion(terminal, baseVersion);
  const note = `Alternative to version ${baseVersion}`;
  const events = byPins
    ? plan.pins.map((pin) => newEvent('call.pinned', { ...pin, note }))
    : [newEvent('plan.adopted', { assignments: plan.assignments, note })];
  if (events.length === 0) return console.error(`Plan ${chosen} needs no pins. Nothing was sent.`);
  const { lastEvent } = await terminal.send(events);
  console.error(
    `Adopted plan ${chosen}. To take that back, run: fairlead undo ${lastEvent} --batch`,
  );
}
