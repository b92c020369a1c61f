import { type Command, Option } from 'commander';
import type { PageOptions, TerminalClient } from '#client';
import {
  type Approval,
  type CallHistoryEntry,
  eventName,
  type Outcome,
  OUTCOMES,
  type Page,
  type VersionSummary,
} from '#contracts';
import { printJson, printLines, tableLines } from '#printing';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { resolveCall } from '../vessels.js';

interface Options extends ClientOptions {
  events?: boolean;
  approvals?: boolean;
  outcome?: Outcome;
  limit: number;
}

const PAGE_ITEMS = 200;

/** The latest items of a list, oldest first. */
async function latest<Item>(
  limit: number,
  read: (page: PageOptions) => Promise<Page<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await read({
      order: 'desc',
      limit: Math.min(PAGE_ITEMS, limit - items.length),
      cursor,
    });
    items.push(...page.items);
    cursor = page.next ?? undefined;
  } while (cursor !== undefined && items.length < limit);
  return items.reverse();
}

/** `show` prints the items as JSON, or as the lines that `linesOf` makes of them. */
async function printerOf(terminal: TerminalClient, { limit, json }: Options) {
  const { localTimeLabel } = await import('#planning');
  const { timeZone = 'UTC' } = await terminal.status();
  async function show<Item>(
    read: (page: PageOptions) => Promise<Page<Item>>,
    linesOf: (items: Item[]) => string[] | Promise<string[]>,
  ) {
    const items = await latest(limit, read);
    if (json) return printJson(items);
    printLines(items.length > 0 ? await linesOf(items) : ['There is nothing to show.']);
  }
  const time = (instant: string) => localTimeLabel(instant, timeZone);
  return { show, time, timeZone, when: `Time (${timeZone})` };
}

async function showCall(terminal: TerminalClient, given: string, options: Options) {
  const { show, time, timeZone, when } = await printerOf(terminal, options);
  const { detailsLabel } = await import('../event-lines.js');
  const call = await resolveCall(terminal, given);
  const rowOf = (item: CallHistoryEntry) => {
    if (item.entry === 'change')
      return [time(item.time), `version ${item.version}`, item.change.kind, item.change.reason];
    const { event } = item;
    const what = `${eventName(event.type)}, ${event.outcome}`;
    return [time(item.time), `event #${event.sequence}`, what, detailsLabel(event, timeZone)];
  };
  await show(
    (page) => terminal.callHistory(call, page),
    (items) => tableLines([when, 'Entry', 'What', 'Details'], items.map(rowOf)),
  );
}

async function showEvents(terminal: TerminalClient, options: Options) {
  const { show, timeZone } = await printerOf(terminal, options);
  const { logLines, namesIn } = await import('../event-lines.js');
  await show(
    (page) => terminal.events({ ...page, outcome: options.outcome }),
    async (events) => logLines(events, await namesIn(terminal, events), timeZone),
  );
}

async function showApprovals(terminal: TerminalClient, options: Options) {
  const { show, time, when } = await printerOf(terminal, options);
  const rowOf = ({ sequence, approvedAt, version, approvedBy, outcome, note = '' }: Approval) => {
    const state = outcome === 'applied' ? '' : outcome;
    return [sequence, time(approvedAt), version, approvedBy, state, note];
  };
  await show(
    (page) => terminal.approvals(page),
    (items) => tableLines(['#', when, 'Version', 'By', 'State', 'Note'], items.map(rowOf)),
  );
}

async function showVersions(terminal: TerminalClient, options: Options) {
  const { show, time, when } = await printerOf(terminal, options);
  const { causesLabel } = await import('../plan-lines.js');
  const rowOf = ({ version, now, changeCount, unplacedCount, cost, causes }: VersionSummary) => {
    return [version, time(now), changeCount, unplacedCount || '', cost.total, causesLabel(causes)];
  };
  const header = ['Version', when, 'Changes', 'Unplaced', 'Cost', 'After'];
  await show(
    (page) => terminal.versions(page),
    (items) => tableLines(header, items.map(rowOf)),
  );
}

export function register(program: Command): void {
  const command = program
    .command('history')
    .summary('list the versions, the events, the approvals, or what happened to one call')
    .description(
      "Lists the latest plan versions, oldest first. With a call, it lists that call's events and changes.",
    )
    .argument('[call]', "the id of a call, or its vessel's name")
    .option('--events', 'list the event log instead')
    .option('--approvals', 'list who approved which version, and when')
    .addOption(
      new Option('--outcome <outcome>', 'list the events that have this outcome').choices(OUTCOMES),
    )
    .option('--limit <count>', 'how many to list', wholeNumber(1), 50);
  addClientOptions(command).action((call: string | undefined, options: Options) => {
    const ofEvents = options.events || options.outcome;
    if ([call !== undefined, ofEvents, options.approvals].filter(Boolean).length > 1)
      command.error('error: give only one of a call, --approvals, and --events or --outcome');
    return withTerminal(options, (terminal) => {
      if (call !== undefined) return showCall(terminal, call, options);
      if (ofEvents) return showEvents(terminal, options);
      return (options.approvals ? showApprovals : showVersions)(terminal, options);
    });
  });
}
