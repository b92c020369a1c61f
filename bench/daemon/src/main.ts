import { availableParallelism, cpus } from 'node:os';
import { Command, InvalidArgumentError } from 'commander';
import type { Scenario } from '#contracts';
import { readScenarioFile } from '#formats';
import { backlog } from './backlog.js';
import { failure } from './failure.js';
import { type Installation, withInstallation } from './installation.js';
import { load } from './load.js';
import { memory } from './memory.js';
import { neighbour } from './neighbour.js';
import { reads } from './reads.js';
import { takeover } from './takeover.js';

const program = new Command('bench-daemon').description(
  'Measures a real daemon process on new embedded servers, and prints JSON.',
);

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text))
    throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

function benchmark<Options extends object>(
  name: string,
  description: string,
  defaults: Options,
  measure: (installation: Installation, scenario: Scenario, options: Options) => Promise<object>,
): void {
  const command = program.command(`${name} <scenario>`).description(description);
  for (const [option, value] of Object.entries(defaults))
    command.option(`--${option} <n>`, '', count, value as number);
  command.option('--cluster', 'on three NATS nodes, with three replicas of each stream');
  command.action(async (file: string, options: Options & { cluster?: boolean }) => {
    const scenario = await readScenarioFile(file);
    const figures = await withInstallation(
      (installation) => measure(installation, scenario, options),
      { cluster: options.cluster },
    );
    const hardware = `${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`;
    console.log(
      JSON.stringify({
        benchmark: name,
        calls: scenario.calls.length,
        options,
        hardware,
        ...figures,
      }),
    );
  });
}

benchmark('failure', 'from crane.failed to the published plan', { runs: 20 }, failure);
benchmark(
  'latency',
  'from a lone delay to the published plan, on many calm terminals',
  { terminals: 4, rate: 1, seconds: 100 },
  load,
);
benchmark(
  'throughput',
  'a flood of events for one terminal',
  { terminals: 1, rate: 2000, seconds: 60 },
  load,
);
benchmark(
  'terminals',
  'many terminals that all want a plan all the time',
  { terminals: 50, rate: 50, seconds: 60 },
  load,
);
benchmark(
  'backlog',
  'draining what arrived while the daemon was down',
  { events: 100_000 },
  backlog,
);
benchmark(
  'neighbour',
  'an ordinary terminal beside a huge one',
  { calls: 200, seconds: 90 },
  neighbour,
);
benchmark('memory', 'memory over time', { minutes: 20 }, memory);
benchmark('reads', 'answer times with a long history', { versions: 100_000 }, reads);
benchmark('takeover', "from one replica's death to the other's plan", { runs: 5 }, takeover);

await program.parseAsync();
