import { type Command, Option } from 'commander';
import { parseInput, timeSchema } from '#contracts';
import { printJson, printLines } from '#printing';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { readTime } from '../time-arguments.js';

type Options = ClientOptions & { at?: string; approved?: boolean; scenario?: boolean };

export function register(program: Command): void {
  const command = program
    .command('plan')
    .summary('print the current plan, or an earlier one')
    .description("Prints a plan as a table, in the terminal's time zone.")
    .argument('[version]', 'a version number (default: the current one)', wholeNumber(1))
    .addOption(
      new Option(
        '--at <time>',
        'the plan that was in force then, such as 2027-01-04T06:00 or now-2h',
      ),
    )
    .addOption(new Option('--approved', 'the version that was last approved').conflicts('at'))
    .option(
      '--scenario',
      "print the plan's exact input instead, as JSON that `solve` and `check` accept",
    );
  addClientOptions(command).action((version: number | undefined, options: Options) => {
    if (version !== undefined && (options.at !== undefined || options.approved))
      command.error('error: give only one of a version, --at and --approved');
    return withTerminal(options, async (terminal) => {
      const given = options.at && (await readTime(options.at, '--at', () => terminal.status()));
      const at = parseInput(timeSchema.optional(), given, ['--at']);
      const approved = options.approved ? await terminal.approved() : undefined;
      const plan = approved ?? (await terminal.plan({ version, at }));
      if (options.json && !options.scenario) return printJson(plan);
      const scenario = await terminal.scenario({ version: plan.version });
      if (options.scenario) return printJson(scenario);

      const { planLines } = await import('../plan-lines.js');
      const { localTimeLabel } = await import('#planning');
      const { id, name = id, timeZone } = scenario.terminal;
      const heading = [
        `${name}, version ${plan.version}, as of ${localTimeLabel(plan.now, timeZone, 'year')}`,
      ];
      if (approved) {
        const { approvedBy, approvedAt, note } = approved.approval;
        heading.push(
          `Approved by ${approvedBy}, ${localTimeLabel(approvedAt, timeZone)}${note ? `: ${note}` : ''}`,
        );
      } else if (version === undefined && at === undefined) {
        const { cannotPlan } = await terminal.status();
        if (cannotPlan)
          heading.push(`It is out of date. The terminal cannot be planned: ${cannotPlan.reason}`);
      }
      printLines([...heading, '', ...planLines(scenario, plan)]);
    });
  });
}
