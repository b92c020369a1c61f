import type { Command } from 'commander';
import { claimedPlanSchema, parseInput, withoutNulls } from '#contracts';
import { countLabel, numberLabel, printJson, printLines } from '#printing';

export function register(program: Command): void {
  program
    .command('check')
    .summary('check a plan against the rules, and price it')
    .description(
      'Lists the rules that a plan breaks, and works out its cost. Exits with 1 if there is a fault. Needs no daemon.',
    )
    .argument('<scenario>', 'a scenario file, JSON or YAML')
    .argument(
      '<plan>',
      'a plan file, or - for standard input; its costs, workEnd and berth are checked if it has them',
    )
    .option('--json', 'print JSON, for programs')
    .addHelpText(
      'after',
      '\nExample:\n  fairlead solve week.json --json | fairlead check week.json -',
    )
    .action(async (scenarioFile: string, planFile: string, { json }: { json?: boolean }) => {
      const [{ readDataFile, readScenarioFile }, { verifyPlan }, { costTermsLabel }] =
        await Promise.all([import('#formats'), import('#planning'), import('../plan-lines.js')]);
      const scenario = await readScenarioFile(scenarioFile);
      const verdict = verifyPlan(
        scenario,
        await readDataFile(planFile, (data) => parseInput(claimedPlanSchema, withoutNulls(data))),
      );
      const { faults, cost, costByTerm, unplaced } = verdict;
      if (faults.length > 0) process.exitCode = 1;
      if (json) return printJson(verdict);
      const found = faults.length === 0 ? 'No faults' : countLabel(faults.length, 'fault');
      const terms = cost > 0 ? ` (${costTermsLabel(costByTerm)})` : '';
      printLines([
        ...faults,
        `${found}; ${countLabel(unplaced, 'call')} unplaced; cost ${numberLabel(cost)}${terms}.`,
      ]);
    });
}
