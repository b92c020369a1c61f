import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import type { TerminalClient } from '#client';
import { type EventInput, LIMITS, type PlanVersion, type Receipt } from '#contracts';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { addEventArguments, type EventOptions, readEvents } from '../event-arguments.js';
import { countLabel, printJson, printLines, tableLines } from '../table.js';

const POLL_MS = 100;
const SHOWN_EVENTS = 20;

/** As few requests as the daemon's limits allow. */
function batchesOf(events: EventInput[]): EventInput[][] {
  const batches: EventInput[][] = [];
  let bytes = Infinity;
  for (const event of events) {
    const size = Buffer.byteLength(JSON.stringify(event)) + 2;
    if (
      bytes + size > LIMITS.batchBytes ||
      batches[batches.length - 1].length === LIMITS.batchEvents
    ) {
      batches.push([]);
      bytes = 0;
    }
    batches[batches.length - 1].push(event);
    bytes += size;
  }
  return batches;
}

async function sendAll(terminal: TerminalClient, events: EventInput[]): Promise<Receipt> {
  let receipt: Receipt = { items: [], lastEvent: 0 };
  for (const batch of batchesOf(events)) {
    if (receipt.items.length > 0)
      console.error(`${receipt.items.length} of ${events.length} events are stored`);
    const { items, lastEvent } = await terminal.send(batch.length === 1 ? batch[0] : batch);
    receipt = { items: receipt.items.concat(items), lastEvent };
  }
  return receipt;
}

async function versionsAfter(
  terminal: TerminalClient,
  before: number,
  lastEvent: number,
): Promise<PlanVersion[]> {
  let status = await terminal.status();
  while (status.configured && status.plannedThrough < lastEvent)
    status = await sleep(POLL_MS).then(() => terminal.status());
  const versions = [];
  for (let version = before + 1; version <= status.version; version++)
    versions.push(await terminal.plan({ version }));
  return versions;
}

function receiptLines({ items }: Receipt): string[] {
  const outcomeOf = ({ outcome, repeat }: Receipt['items'][number]) =>
    repeat ? 'already known' : outcome;
  const shown =
    items.length > SHOWN_EVENTS
      ? items.filter((item) => outcomeOf(item) === 'held').slice(0, SHOWN_EVENTS)
      : items;
  const rows = shown.map((item) => [
    item.sequence,
    item.type,
    item.id,
    outcomeOf(item),
    item.reason ?? '',
  ]);
  const counts = new Map<string, number>();
  for (const outcome of items.map(outcomeOf)) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  const summary = `${countLabel(items.length, 'event')}: ${[...counts].map(([outcome, count]) => `${count} ${outcome}`).join(', ')}.`;
  return [
    ...tableLines(['#', 'Type', 'Id', 'Outcome', 'Why'], rows),
    ...(items.length > 1 ? [summary] : []),
  ];
}

export function register(program: Command): void {
  const command = program
    .command('send')
    .summary('send events to a running daemon')
    .description(
      'Sends one event, or a file of them, and returns once they are durable. If one is bad, none is sent.',
    )
    .option('--wait', 'wait for the replan, and print what it changed');
  addClientOptions(addEventArguments(command))
    .addHelpText(
      'after',
      `
Examples:
  fairlead send vessel.delayed call=C017 eta=now+6h reason=fog --wait
  fairlead send crane.failed crane=QC3 until=2027-01-04T18:00:00Z
  fairlead send call.announced id=C040 eta=now+2d vessel.lengthM=240 work.moves=900 work.maxCranes=3
  fairlead send events.jsonl --terminal north`,
    )
    .action(
      async (
        fileOrType: string,
        fields: string[],
        options: ClientOptions & EventOptions & { wait?: boolean },
      ) => {
        const events = await readEvents(fileOrType, fields, options, () =>
          withTerminal(options, async (terminal) => (await terminal.status()).now),
        );
        const configured = events.find((event) => event.type === 'terminal.configured');
        await withTerminal(
          { ...options, terminal: options.terminal ?? configured?.data.id },
          async (terminal) => {
            const before = options.wait
              ? await terminal.status().catch(() => undefined)
              : undefined;
            const receipt = await sendAll(terminal, events);
            if (!options.json) printLines(receiptLines(receipt));
            const versions = options.wait
              ? await versionsAfter(terminal, before?.version ?? 0, receipt.lastEvent)
              : undefined;
            if (options.json) return printJson({ ...receipt, versions });
            if (!versions) return;
            const { versionLines } = await import('../plan-lines.js');
            printLines([
              '',
              ...(versions.length > 0
                ? versions.flatMap(versionLines)
                : ['The plan stays as it is.']),
            ]);
          },
        );
      },
    );
}
