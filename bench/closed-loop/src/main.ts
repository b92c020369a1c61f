import { appendFile } from 'node:fs/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import { describeMachine } from '#benchmark';
import { InputError, METHOD_NAMES, type MethodName } from '#contracts';
import { SolverPool } from '#solver';
import type { Figures } from './figures.js';
import { type Outcome, reportText } from './report.js';
import { runWeeks, withHindsight } from './run-weeks.js';
import { isSettings, RULE_SETS, type RuleSet, type Settings, terminalOf } from './terminal.js';
import { drawTraffic, type Traffic } from './traffic.js';

/**
 * The most that a terminal may set. With an iteration budget, the clock must never end a search.
 */
const AMPLE_SECONDS = 600;

interface Flags {
  method: MethodName[];
  rules: RuleSet;
  settings: Settings;
  variant?: [name: string, settings: Settings][];
  seeds: number;
  seed: number;
  days: number;
  load: number;
  timeLimit: number;
  iterations?: number;
  hindsight?: number;
  threads: number;
  jobs: number;
  out?: string;
}

type Contender = [name: string, run: (pool: SolverPool, traffic: Traffic) => Promise<Figures>];

function positive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number above 0.');
}

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}

function methods(text: string): MethodName[] {
  return text.split(',').map((name) => {
    const method = METHOD_NAMES.find((known) => known === name);
    if (method) return method;
    throw new InvalidArgumentError(`Use some of ${METHOD_NAMES.join(', ')}.`);
  });
}

function settings(text: string): Settings {
  try {
    const value: unknown = JSON.parse(text);
    if (isSettings(value)) return value;
  } catch {
    // The message below says more than the parser's.
  }
  throw new InvalidArgumentError('Give a JSON object, such as {"costs":{"perChange":1}}.');
}

function variants(text: string, earlier: Flags['variant'] = []): Flags['variant'] {
  const [, name, json] = /^([^={]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give a name, then = and a JSON object.');
  return [...earlier, [name, settings(json)]];
}

function contendersOf(flags: Flags): Contender[] {
  const { iterations, hindsight, variant = [] } = flags;
  const timeLimitSeconds = iterations ? AMPLE_SECONDS : flags.timeLimit;
  const contender = (name: string, method: MethodName, overrides: Settings = {}): Contender => {
    const terminal = terminalOf(flags.rules, flags.settings, overrides);
    const search = { method, timeLimitSeconds, iterations };
    return [name, (pool, traffic) => runWeeks(pool, terminal, traffic, search)];
  };
  const contenders = [
    ...flags.method.map((method) => contender(method, method)),
    ...variant.map(([name, overrides]) => contender(name, flags.method.at(-1)!, overrides)),
  ];
  if (hindsight) {
    const terminal = terminalOf(flags.rules, flags.settings);
    contenders.push([
      'hindsight',
      (pool, traffic) => withHindsight(pool, terminal, traffic, hindsight),
    ]);
  }
  if (new Set(contenders.map(([name]) => name)).size < contenders.length) {
    throw new InputError('two methods or variants have one name; give each its own');
  }
  return contenders;
}

async function measure(flags: Flags): Promise<void> {
  const contenders = contendersOf(flags);
  const seeds = Array.from({ length: flags.seeds }, (_, at) => flags.seed + at);
  const queue = seeds.flatMap((seed) => contenders.map(([name, run]) => ({ seed, name, run })));
  const outcomes: Outcome[] = [];
  const job = async () => {
    for (let next = queue.shift(); next; next = queue.shift()) {
      const { seed, name, run } = next;
      const traffic = drawTraffic({ ...flags, seed, wind: flags.rules === 'crewed' });
      // A pool of its own, so that no run inherits prices from the one before.
      const pool = new SolverPool({ threads: flags.threads });
      const figures = await run(pool, traffic).finally(() => pool.close());
      const outcome = { contender: name, seed, ...figures };
      outcomes.push(outcome);
      if (flags.out) await appendFile(flags.out, `${JSON.stringify({ ...outcome, flags })}\n`);
      console.error(`seed ${seed}, ${name}: avoidable cost ${figures.avoidableCost!.toFixed(1)}`);
    }
  };
  await Promise.all(Array.from({ length: flags.jobs }, job));
  const budget = flags.iterations ? `${flags.iterations} iterations` : `${flags.timeLimit} s`;
  console.log(
    reportText(
      outcomes,
      contenders.map(([name]) => name),
    ),
  );
  console.log(
    `\nMeans and standard errors of seeds ${seeds[0]} to ${seeds.at(-1)}: ${flags.days} days, ` +
      `rules ${flags.rules}, load ${flags.load}, ${budget} for each replan, ` +
      `threads ${flags.threads}. Measured on ${describeMachine()}.`,
  );
}

await new Command('closed-loop')
  .description("Works an invented quay on the daemon's own plans, and scores what really happened.")
  .option('--method <methods>', 'the methods to compare', methods, ['fcfs', 'auto'])
  .addOption(
    new Option('--rules <set>', 'the settings to start from')
      .choices(Object.keys(RULE_SETS))
      .default('init'),
  )
  .option('--settings <json>', "changes to the terminal's settings, for every run", settings, {})
  .option(
    '--variant <name=json>',
    'also run the last method with these changes; can be repeated',
    variants,
  )
  .option('--seeds <count>', 'how many seeds', count, 10)
  .option('--seed <number>', 'the first seed', count, 1)
  .option('--days <count>', 'days of arrivals', count, 14)
  .option('--load <factor>', 'scales the moves', positive, 1)
  .option('--time-limit <seconds>', 'for each replan', positive, 0.2)
  .option('--iterations <count>', 'for each replan, instead: a run then repeats exactly', count)
  .option('--hindsight <seconds>', 'also solve each seed with everything known', positive)
  .option('--threads <count>', 'for each replan', count, 1)
  .option('--jobs <count>', 'runs at a time', count, 1)
  .option('--out <file>', 'append each run as it ends, as a line of JSON')
  .action(measure)
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    process.exitCode = 2;
  });
