import { Argument, type Command, InvalidArgumentError } from 'commander';
import { claimedPlanSchema, InputError, parseInput } from '#contracts';
import { printJson } from '#printing';
import type { GenerateOptions } from '#solver';

interface Flags {
  scenario?: string;
  plan?: string;
  seed?: number;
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
  working      an invented terminal: two quays, tide, berthed vessels, a stuck crane, a closure
  crewed       one with gangs by shift, a pilot, transfers, windows, a wind stop and fog
  replan       a scenario and its plan, after two delays and a crane failure
  disruptions  a JSON Lines event log for \`replay\` or \`send\`: a scenario, then what goes wrong

Examples:
  fairlead generate cranes --calls 60 --seed 7 > week.json
  fairlead generate disruptions --scenario week.json --count 30 > week.jsonl
  fairlead solve week.json --json > plan.json
  fairlead generate replan --scenario week.json --plan plan.json > replan.json`;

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
      'Prints a scenario drawn as a paper draws its cases or at an invented terminal, or disruptions for one. The same seed gives the same output.',
    )
    .addArgument(
      new Argument('[kind]')
        .choices([
          'cranes',
          'discrete',
          'hybrid',
          'static',
          'beta',
          'working',
          'crewed',
          'replan',
          'disruptions',
        ])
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
    .option(
      '--berths <count>',
      'discrete, hybrid, static, beta: berths (default: 7 for beta, else 8)',
      number,
    )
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
    .option('--per-week <calls>', 'working, crewed: weekly services (default: 32, 24)', number)
    .option('--scenario <file>', 'replan, disruptions: the scenario; - is standard input')
    .option('--plan <file>', "replan: the scenario's plan")
    .option('--count <count>', 'disruptions: how many (default: 20)', number)
    .option(
      '--no-opening',
      'disruptions: leave out the events that configure the terminal and announce its calls',
    )
    .option('--json', 'has no effect: the output is always JSON')
    .addHelpText('after', HELP)
    .action(generate);
}

async function generate(kind: string, { scenario: file, plan, opening, json, ...options }: Flags) {
  const { generateDisruptions, generateReplan, generateScenario } = await import('#solver');
  if (!opening && kind !== 'disruptions') {
    throw new InputError('--no-opening is for `fairlead generate disruptions`');
  }
  if ((plan !== undefined) !== (kind === 'replan')) {
    throw new InputError('`fairlead generate replan`, and no other kind, takes --plan plan.json');
  }
  if (kind !== 'disruptions' && kind !== 'replan') {
    if (file !== undefined) throw new InputError('--scenario is for replan and disruptions');
    return printJson(generateScenario({ family: kind, ...options } as GenerateOptions));
  }
  if (file === undefined) {
    throw new InputError('name the scenario to disrupt, as in --scenario week.json');
  }
  const { readDataFile, readScenarioFile } = await import('#formats');
  const scenario = await readScenarioFile(file);
  if (plan === undefined) {
    const events = generateDisruptions(scenario, { ...options, opening });
    return console.log(events.map((event) => JSON.stringify(event)).join('\n'));
  }
  const { seed, ...others } = options;
  if (Object.keys(others).length > 0) {
    throw new InputError('`fairlead generate replan` takes only --scenario, --plan and --seed');
  }
  const { assignments } = await readDataFile(plan, (data) => parseInput(claimedPlanSchema, data));
  printJson(generateReplan(scenario, assignments, seed));
}
