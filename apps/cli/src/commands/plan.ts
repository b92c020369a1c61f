import { type Command, Option } from 'commander';
import { parseInput, timeSchema } from '#contracts';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { printJson, printLines } from '../table.js';

export function register(program: Command): void {
  const command = program
    .command('plan')
    .summary('print the current plan, or an earlier one')
    .description("Prints a plan as a table, in the terminal's time zone.")
    .argument('[version]', 'a version number (default: the current one)', wholeNumber(1))
    .addOption(
      new Option(
        '--at <time>',
        'the plan that was in force then, such as 2027-01-04T06:00:00+09:00',
      ),
    )
    .option(
      '--scenario',
      "print the plan's exact input instead, as JSON that `solve` and `check` accept",
    );
  addClientOptions(command).action(
    (version: number | undefined, options: ClientOptions & { at?: string; scenario?: boolean }) => {
      if (version !== undefined && options.at !== undefined)
        command.error('error: give a version or --at, not both');
      const at = parseInput(timeSchema.optional(), options.at, ['--at']);
      return withTerminal(options, async (terminal) => {
        const plan = await terminal.plan({ version, at });
        if (options.json && !options.scenario) return printJson(plan);
        const scenario = await terminal.scenario({ version: plan.version });
        if (options.scenario) return printJson(scenario);
        const [{ planLines }, { localTimeLabel }] = await Promise.all([
          import('../plan-lines.js'),
          import('#planning'),
        ]);
        const { id, name = id, timeZone } = scenario.terminal;
        printLines([
          `${name}, version ${plan.version}, as of ${localTimeLabel(plan.now, timeZone, 'year')}`,
          '',
          ...planLines(scenario, plan),
        ]);
      });
    },
  );
}
