import type { Command } from 'commander';
import type { Approval } from '#contracts';
import type { TerminalAudit } from '#daemon';
import { countLabel, printJson, printLines } from '#printing';

export function register(program: Command): void {
  program
    .command('audit')
    .description(
      'check the hash chains, rebuild the facts from the log, and verify every version; names the first row that is wrong',
    )
    .option('--terminal <id>', 'only this terminal')
    .option(
      '--data-dir <folder>',
      'the embedded store (default: .fairlead); FAIRLEAD_DATABASE_URL names your own',
    )
    .option('--json', 'print the result as JSON')
    .action(async (flags: { terminal?: string; dataDir?: string; json?: boolean }) => {
      const [{ auditStore }, { openStore }, { withDatabase }] = await Promise.all([
        import('#daemon'),
        import('#store'),
        import('../serving/with-database.js'),
      ]);
      const result = await withDatabase(flags, async (url) => {
        const store = await openStore(url, { migrate: false });
        return auditStore(store, flags.terminal).finally(() => store.close());
      });
      if (flags.json) printJson(result);
      else
        printLines(
          result.terminals.length > 0
            ? result.terminals.flatMap(auditLines)
            : ['The database has no terminal yet.'],
        );
      if (!result.ok) process.exitCode = 1;
    });
}

function auditLines(audit: TerminalAudit): string[] {
  if (audit.fault)
    return [
      `${audit.terminal}: WRONG at ${audit.fault.row}, in the table ${audit.fault.table}: ${audit.fault.message}`,
    ];
  const { terminal, events, facts, versions, eventHead, versionHead, approvals } = audit;
  return [
    `${terminal}: sound. ${countLabel(events, 'event')}, ${countLabel(facts, 'fact')} and ${countLabel(versions, 'version')} checked.`,
    `  last event's hash    ${eventHead ?? 'none'}`,
    `  last version's hash  ${versionHead ?? 'none'}`,
    ...approvals.map(approvalLine),
  ];
}

function approvalLine({ version, approvedBy, approvedAt, note, outcome }: Approval): string {
  const said = note === undefined ? '' : `: ${JSON.stringify(note)}`;
  const undone = outcome === 'retracted' ? ' (retracted since)' : '';
  return `  version ${version} was approved by ${JSON.stringify(approvedBy)} at ${approvedAt}${said}${undone}`;
}
