import type { Command } from 'commander';
import type { TerminalClient } from '#client';
import { type EventInput, LIMITS, type Receipt } from '#contracts';
import { carryOut, type WaitOptions } from '../carry-out.js';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { addEventArguments, type EventOptions, readEvents } from '../event-arguments.js';

type Options = ClientOptions & EventOptions & WaitOptions;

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
  fairlead send limit.set id=wind on=cranes count=0 until=now+4h
  fairlead send limit.set id=break on=cranes count=2 daily.from=12:00 daily.until=13:00
  fairlead send call.pinned call=C017 bollard=15
  fairlead send events.jsonl --terminal north`,
    )
    .action(async (fileOrType: string, fields: string[], options: Options) => {
      const clock = () => withTerminal(options, (terminal) => terminal.status());
      const events = await readEvents(fileOrType, fields, options, clock);
      const configured = events.find((event) => event.type === 'terminal.configured');
      await withTerminal(
        { ...options, terminal: options.terminal ?? configured?.data.id },
        (terminal) => carryOut(terminal, options, events, () => sendAll(terminal, events)),
      );
    });
}
