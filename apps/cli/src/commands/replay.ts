import { type Command, InvalidArgumentError, Option } from 'commander';
import { METHOD_NAMES } from '#contracts';
import { wholeNumber } from '../client-options.js';
import type { ReplayFlags } from '../replay-file.js';

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 600) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0 and up to 600.');
}

export function register(program: Command): void {
  program
    .command('replay')
    .description(
      "run an event log through the daemon's replanning, with no servers, and sum up what happened",
    )
    .argument('<file>', 'JSON Lines, one event on each line, or - for standard input')
    .addOption(
      new Option('--method <method>', "in place of the terminal's replan.method").choices(
        METHOD_NAMES,
      ),
    )
    .option('--time-limit <seconds>', "for each replan, in place of the terminal's", seconds)
    .option(
      '--iterations <count>',
      'for each replan; on one thread, the same seed then gives the same plans',
      wholeNumber(1),
    )
    .option('--seed <number>', 'for each replan (default: 1)', wholeNumber(0))
    .option('--threads <count>', 'default: one for each core', wholeNumber(1))
    .option('--out <folder>', "save each version's scenario and plan, which `check` accepts")
    .option('--json', 'print the summary, the versions and the last plan as JSON')
    .action(async (file: string, flags: ReplayFlags) => {
      const { replayFile } = await import('../replay-file.js');
      await replayFile(file, flags);
    });
}
