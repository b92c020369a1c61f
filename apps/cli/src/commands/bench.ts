import type { Command } from 'commander';
import type { BenchFlags } from '#benchmark';

const list = (value: string, earlier: string[] = []) => [
  ...earlier,
  ...value.split(',').map((item) => item.trim()),
];
const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

export function register(program: Command): void {
  program
    .command('bench')
    .description('measure methods and other solvers on a folder of scenarios or a table of cases')
    .argument(
      '[cases]',
      'a folder of scenario files, with or without a reference.csv, or a .csv table of generated cases',
    )
    .option(
      '--only <names>',
      'only the cases whose names begin like this, such as cranes-20,hybrid-*-1',
      list,
    )
    .option(
      '--method <methods>',
      'with any settings, such as vns,benders:variant=sequence (default: auto)',
      list,
    )
    .option(
      '--variant <variants>',
      'run each method in each variant, such as default,sequence',
      list,
    )
    .option('--until-proven', 'favour a proof over a quick plan, as the background run does')
    .option(
      '--time-limit <seconds>',
      'for all cases or for a family, such as 2,kramer=10 (default: 1)',
      list,
    )
    .option('--limits <file>', 'JSON or YAML with the seconds for each family')
    .option('--seeds <count>', 'runs of each method on each case (default: 3)')
    .option('--seed <number>', 'the first seed (default: 1)')
    .option('--threads <count>', 'for each solve (default: one for each core)')
    .option(
      '--peer <file>',
      'also run another solver, once on each case; can be repeated',
      repeated,
    )
    .option('--peer-time-limit <seconds>', 'for each run of a peer (default: 60)')
    .option('--peers-only', 'run no method of ours')
    .option('--from <files...>', 'saved results to report on too')
    .option('--out <file>', 'save the results after each run')
    .option('--update-best <table>', 'write lower costs and higher bounds into this table of cases')
    .option('--plans <dir>', 'save each plan')
    .option('--plot <file>', 'draw cost over time as SVG')
    .option('--rank', 'rank methods and settings by CCR efficiency in cost and time')
    .option('--json', 'print the runs and the report as JSON')
    .action(
      async (dir: string | undefined, flags: BenchFlags & { rank?: boolean; json?: boolean }) => {
        const { bench, reportOn, reportText } = await import('#benchmark');
        const interrupt = new AbortController();
        process.once('SIGINT', () => interrupt.abort());
        const results = await bench(dir, flags, interrupt.signal);
        const report = await reportOn(results, flags);
        console.log(
          flags.json ? JSON.stringify({ ...results, ...report }, null, 2) : reportText(report),
        );
        const failed = results.runs.some(
          ({ peer, outcome }) => !peer && outcome !== 'solved' && outcome !== 'unsupported',
        );
        process.exitCode = interrupt.signal.aborted ? 130 : Number(failed);
      },
    );
}
