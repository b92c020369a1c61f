import type { Command } from 'commander';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { addEventArguments, type EventOptions, readEvents } from '../event-arguments.js';
import { countLabel, numberLabel, printJson, printLines } from '../table.js';

export function register(program: Command): void {
  const command = program
    .command('what-if')
    .summary('show what events would do to the plan, without sending them')
    .description(
      'Takes events as `send` does, and prints the changes that they would cause and the difference in cost. Nothing is stored.',
    )
    .option('--plan', 'print the whole plan too');
  addClientOptions(addEventArguments(command))
    .addHelpText(
      'after',
      '\nExamples:\n  fairlead what-if crane.failed crane=QC3 until=now+8h\n  fairlead what-if call.pinned call=C017 berth=B2 --plan',
    )
    .action(
      (
        fileOrType: string,
        fields: string[],
        options: ClientOptions & EventOptions & { plan?: boolean },
      ) =>
        withTerminal(options, async (terminal) => {
          const result = await terminal.whatIf(
            await readEvents(
              fileOrType,
              fields,
              options,
              async () => (await terminal.status()).now,
            ),
          );
          if (options.json) return printJson(result);
          const { changeLines, planLines, remarkLines } = await import('../plan-lines.js');
          const { baseVersion, baseCost, cost, costDifference, changes, scenario } = result;
          const difference = `${costDifference < 0 ? '-' : '+'}${numberLabel(Math.abs(costDifference))}`;
          printLines([
            `${countLabel(changes.length, 'change')} to version ${baseVersion}; cost ${numberLabel(cost.total)} instead of ${numberLabel(baseCost.total)} (${difference})`,
            ...changeLines(changes),
            ...(options.plan ? ['', ...planLines(scenario, result)] : remarkLines(result)),
            'Nothing was stored. To report this for real, use `fairlead send` with the same events.',
          ]);
        }),
    );
}
