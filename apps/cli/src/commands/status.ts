import type { Command } from 'commander';
import type { FairleadClient } from '#client';
import type { TerminalStatus } from '#contracts';
import { countLabel, numberLabel, printJson, printLines, tableLines } from '#printing';
import { addClientOptions, type ClientOptions, withDaemon } from '../client-options.js';

type Options = ClientOptions & { retired?: boolean };

async function statusesOf(client: FairleadClient, { terminal, retired }: Options) {
  if (terminal !== undefined) return [await client.terminal(terminal).status()];
  const statuses: TerminalStatus[] = [];
  let cursor: string | undefined;
  do {
    const { items, next } = await client.terminals({ cursor, retired });
    statuses.push(...items);
    cursor = next ?? undefined;
  } while (cursor !== undefined);
  return statuses;
}

function stateOf(status: TerminalStatus): string {
  const { retired, configured, cannotPlan, suggestion, lastEvent, plannedThrough } = status;
  if (retired) return 'retired';
  if (!configured) return 'not configured';
  if (cannotPlan) return `cannot be planned: ${cannotPlan.reason}`;
  if (plannedThrough < lastEvent)
    return `${countLabel(lastEvent - plannedThrough, 'event')} to plan for`;
  if (!suggestion) return 'up to date';
  return `up to date; a suggestion saves ${numberLabel(-suggestion.costDifference)}`;
}

export function register(program: Command): void {
  const command = program
    .command('status')
    .summary('list the terminals, and say whether work is getting done')
    .description('Exits with 1 if a terminal cannot be planned, or if work has stalled.')
    .option('--retired', 'list retired terminals too');
  addClientOptions(command).action((options: Options) =>
    withDaemon(options, async (client) => {
      const statuses = await statusesOf(client, options);
      if (statuses.some(({ cannotPlan, stalled }) => cannotPlan || stalled)) process.exitCode = 1;
      if (options.json) return printJson(statuses);
      if (statuses.length === 0) return printLines(['The daemon has no terminal yet.']);
      const { durationLabel } = await import('#planning');
      const rows = statuses.map((status) => [
        status.id,
        status.name ?? '',
        status.version,
        status.approvedVersion ?? '',
        status.lastEvent,
        status.heldEvents || '',
        status.rejectedEvents || '',
        status.conflicts?.count ?? '',
        stateOf(status),
      ]);
      const header = [
        'Terminal',
        'Name',
        'Version',
        'Approved',
        'Events',
        'Held',
        'Rejected',
        'Reused ids',
        'State',
      ];
      // A stall is the daemon's, so every terminal has the same.
      const stalls = (statuses[0].stalled ?? []).map(
        ({ work, since, cause }) =>
          `No progress in ${work} for ${durationLabel(Date.now() - Date.parse(since))}: ${cause}`,
      );
      printLines([...tableLines(header, rows), ...stalls]);
    }),
  );
}
