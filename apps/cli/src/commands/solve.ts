import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  METHOD_NAMES,
  type MethodName,
  type Plan,
  refuseIfTooLarge,
  type Scenario,
  type Warning,
} from '#contracts';
import { wholeNumber } from '../client-options.js';
import { loadScenario } from '../schedule-loading.js';
import { addScheduleOptions, type ScheduleOptions } from '../schedule-options.js';
import { SolveProgress } from '../solve-progress.js';
import { countLabel, printJson, printLines, tableLines } from '#printing';

interface Options extends ScheduleOptions {
  method: MethodName;
  timeLimit?: number;
  iterations?: number;
  seed: number;
  threads?: number;
  variant?: string;
  set?: Record<string, string>;
  json?: boolean;
}

/** More workers than this take longer to start than they win back in a short solve. */
const MOST_DEFAULT_THREADS = 16;

const SHOWN_LEFT_OUT = 6;

export function register(program: Command): void {
  const command = program
    .command('solve')
    .summary('plan one scenario, with no servers')
    .description(
      'Plan one scenario, with no servers. Ctrl-C stops the search and prints the best plan so far.',
    )
    .argument(
      '<file>',
      'a scenario in JSON or YAML, a schedule with --terminal, or - for standard input',
    )
    .addOption(new Option('--method <name>', 'how to search').choices(METHOD_NAMES).default('auto'))
    .option(
      '--time-limit <seconds>',
      'counted from the moment the file is read (default: 1, or none with --iterations)',
      seconds,
    )
    .option(
      '--iterations <count>',
      'stop after this many on each thread; on one thread, a seed then gives the same plan',
      wholeNumber(0),
    )
    .option('--seed <number>', 'of the random choices', wholeNumber(0), 1)
    .option(
      '--threads <count>',
      'worker threads (default: one for each core, or 1 with --iterations)',
      threadCount,
    )
    .option('--variant <name>', 'of the method, such as sequence for benders')
    .option('--set <name=value>', "one of the method's settings; can be repeated", setting)
    .option('--json', 'print the plan itself, which `fairlead check` reads')
    .addHelpText(
      'after',
      '\nExamples:\n  fairlead generate cranes --calls 30 > week.json\n  fairlead solve week.json --time-limit 2',
    );
  addScheduleOptions(command).action(solve);
}

async function solve(file: string, options: Options): Promise<void> {
  const { method, iterations, seed, variant } = options;
  const { monotonicMs, SolverPool } = await import('#solver');
  const threads =
    options.threads ??
    (iterations === undefined ? Math.min(availableParallelism(), MOST_DEFAULT_THREADS) : 1);
  const pool = new SolverPool({ threads });
  const progress = new SolveProgress();
  const interrupt = new AbortController();
  const stop = () => interrupt.abort();
  try {
    await pool.warmUp();
    const { scenario, leftOut } = await loadScenario(file, options);
    refuseIfTooLarge(scenario);
    process.once('SIGINT', stop);
    const plan = await pool.solve(scenario, {
      method,
      iterations,
      seed,
      startedMs: monotonicMs(),
      timeLimitSeconds: options.timeLimit,
      settings: { ...options.set, ...(variant && { variant }) },
      signal: interrupt.signal,
      onProgress: (news) => progress.show(news),
    });
    progress.end(interrupt.signal.aborted);
    if (options.json) printJson({ ...plan, warnings: [...leftOut, ...plan.warnings] });
    else printLines([...(await resultLines(scenario, plan, leftOut)), ...solverLines(plan.solver)]);
  } finally {
    progress.end(false);
    process.off('SIGINT', stop);
    await pool.close();
  }
}

/** A plan that lacks some of the file's calls says so first, and makes no claim to be optimal. */
async function resultLines(scenario: Scenario, plan: Plan, leftOut: Warning[]): Promise<string[]> {
  const { planLines } = await import('../plan-lines.js');
  if (leftOut.length === 0) return planLines(scenario, plan);
  const more = leftOut.length - SHOWN_LEFT_OUT;
  return [
    `The plan leaves out ${countLabel(leftOut.length, 'call')} of the file.`,
    ...leftOut.slice(0, SHOWN_LEFT_OUT).map(({ message }) => `  ${message}`),
    ...(more > 0 ? [`  and ${more} more; --json prints all`] : []),
    '',
    ...planLines(scenario, { ...plan, optimal: false, bound: null }),
  ];
}

function solverLines({ method, seed, seconds, iterations, details }: Plan['solver']): string[] {
  const lines = [
    `${method}, seed ${seed}: ${countLabel(iterations, 'iteration')} in ${seconds.toFixed(2)} s`,
  ];
  const { front, makespanBoundHours, ...others } = details ?? {};
  if (Array.isArray(front)) {
    const rows = (front as Record<string, number>[]).map(
      ({ waitingHours, makespanHours, cost }) => [waitingHours, makespanHours, cost],
    );
    lines.push('', ...tableLines(['waiting h', 'makespan h', 'cost'], rows));
  }
  if (typeof makespanBoundHours === 'number')
    lines.push(`No plan has a makespan under ${makespanBoundHours} h.`);
  return [
    ...lines,
    ...Object.entries(others).map(
      ([name, value]) =>
        `${name}: ${JSON.stringify(value).replace(/[{}"]/g, '').replace(/[:,]/g, '$& ')}`,
    ),
  ];
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('Give seconds above 0 and up to 86400, such as 0.5 or 10.');
}

function threadCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 256) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 256.');
}

function setting(text: string, others: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write NAME=VALUE, such as alpha=0.5.');
  return { ...others, [name]: value };
}
