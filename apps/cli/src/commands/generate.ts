import { Argument, type Command, InvalidArgumentError } from 'commander';
import { InputError } from '#contracts';
import type { GenerateOptions } from '#solver';
import { printJson } from '../table.js';

interface Flags {
  scenario?: string;
  opening: boolean;
  json?: boolean;
}

const HELP = `
Kinds:
  cranes       a continuous quay with cranes; feeder, medium and jumbo vessels (Iris et al. 2017)
  discrete     one berth for each vessel (Kordić et al. 2016)
  hybrid       vessels take one to three berths, and cannot come early (Kovač et al. 2018)
  static       the same, but vessels can come early at a price (Davidović et al. 2015)
  beta         handling times by berth, and deadlines, from beta distributions (Barbosa 2018)
  disruptions  a JSON Lines event log for \`replay\` or \`send\`: a scenario, then what goes wrong

Examples:
  fairlead generate cranes --calls 60 --seed 7 > week.json
  fairlead generate disruptions --scenario week.json --count 30 > week.jsonl`;

function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

export function register(program: Command): void {
  program
    .command('generate')
    .summary('draw a test scenario, or disruptions for one')
    .description(
      'Prints a scenario drawn as one of the papers draws its cases, or disruptions for one. The same seed gives the same output.',
    )
    .addArgument(
      new Argument('[kind]')
        .choices(['cranes', 'discrete', 'hybrid', 'static', 'beta', 'disruptions'])
        .default('cranes'),
    )
    .option('--seed <number>', 'the seed (default: 1)', number)
    .option('--calls <count>', 'calls (default: 40)', number)
    .option(
      '--hours <hours>',
      'the period of arrivals (default: 168 for each 80 calls with cranes, 100 for beta, else 336)',
      number,
    )
    .option('--now <time>', "the scenario's now (default: 2027-01-04T00:00:00Z)")
    .option('--berths <count>', 'all but cranes: berths (default: 7 for beta, else 8)', number)
    .option(
      '--cranes <count>',
      'cranes: cranes on the quay (default: 10, 12 or 16, by the calls in a week)',
      number,
    )
    .option(
      '--quay-m <metres>',
      'cranes: the length of the quay (default: 1000, or 1500 above 60 calls a week)',
      number,
    )
    .option(
      '--handling <shape>',
      'beta: the shape of handling times; one of 2,2 0.5,0.5 2,5 5,2 (default: 5,2)',
    )
    .option('--arrivals <shape>', 'beta: the shape of arrivals (default: 2,5)')
    .option('--deadlines <shape>', 'beta: the shape of deadlines (default: 5,2)')
    .option(
      '--forbidden <share>',
      'beta: the chance that a call cannot use a berth (default: 0)',
      number,
    )
    .option(
      '--least-weight <weight>',
      "beta: each call's weight is drawn from this to 1 (default: 1)",
      number,
    )
    .option('--scenario <file>', 'disruptions: the scenario to disrupt; - is standard input')
    .option('--count <count>', 'disruptions: how many (default: 20)', number)
    .option(
      '--no-opening',
      'disruptions: leave out the events that configure the terminal and announce its calls',
    )
    .option('--json', 'has no effect: the output is always JSON')
    .addHelpText('after', HELP)
    .action(async (kind: string, { scenario: file, opening, json, ...options }: Flags) => {
      const { generateDisruptions, generateScenario } = await import('#solver');
      if (kind !== 'disruptions') {
        if (file !== undefined || !opening)
          throw new InputError(
            '--scenario and --no-opening are for `fairlead generate disruptions`',
          );
        return printJson(generateScenario({ family: kind, ...options } as GenerateOptions));
      }
      if (file === undefined)
        throw new InputError('name the scenario to disrupt, as in --scenario week.json');
      const { readScenarioFile } = await import('#formats');
      const events = generateDisruptions(await readScenarioFile(file), { ...options, opening });
      console.log(events.map((event) => JSON.stringify(event)).join('\n'));
    });
}
