import { type Command, Option } from 'commander';
import type { PageOptions, TerminalClient } from '#client';
import { type Outcome, OUTCOMES, type Page, type StoredEvent } from '#contracts';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { printJson, printLines, tableLines } from '../table.js';

interface Options extends ClientOptions {
  events?: boolean;
  outcome?: Outcome;
  limit: number;
}

const PAGE_ITEMS = 200;
const SHOWN_DATA = 100;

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

function dataLabel({ data, reason }: StoredEvent): string {
  const fields = typeof data === 'object' && data !== null ? Object.entries(data) : [];
  const text = fields
    .map(([name, value]) => `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(' ');
  return (
    (text.length > SHOWN_DATA ? `${text.slice(0, SHOWN_DATA)}…` : text) +
    (reason ? ` (${reason})` : '')
  );
}

async function show(
  terminal: TerminalClient,
  call: string | undefined,
  { events, outcome, limit, json }: Options,
): Promise<void> {
  const [{ causesLabel }, { localTimeLabel }] = await Promise.all([
    import('../plan-lines.js'),
    import('#planning'),
  ]);
  const { timeZone = 'UTC' } = await terminal.status();
  const time = (instant: string) => localTimeLabel(instant, timeZone);
  const print = <Item>(
    items: Item[],
    header: string[],
    rowOf: (item: Item) => (string | number)[],
  ) =>
    json
      ? printJson(items)
      : printLines(
          items.length > 0 ? tableLines(header, items.map(rowOf)) : ['There is nothing to show.'],
        );
  const when = `Time (${timeZone})`;

  if (call !== undefined) {
    print(
      await latest(limit, (page) => terminal.callHistory(call, page)),
      [when, 'Entry', 'What', 'Details'],
      (item) =>
        item.entry === 'change'
          ? [time(item.time), `version ${item.version}`, item.change.kind, item.change.reason]
          : [
              time(item.time),
              `event #${item.event.sequence}`,
              `${item.event.type}, ${item.event.outcome}`,
              dataLabel(item.event),
            ],
    );
  } else if (events || outcome) {
    const header = ['#', when, 'Type', 'Source', 'Id', 'Outcome', 'Version', 'Data'];
    print(await latest(limit, (page) => terminal.events({ ...page, outcome })), header, (event) => {
      const { sequence, type, source, id, version } = event;
      return [
        sequence,
        time(event.time),
        type,
        source,
        id,
        event.outcome,
        version ?? '',
        dataLabel(event),
      ];
    });
  } else {
    print(
      await latest(limit, (page) => terminal.versions(page)),
      ['Version', when, 'Changes', 'Unplaced', 'Cost', 'After'],
      (summary) => {
        const { version, now, changeCount, unplacedCount, cost, causes } = summary;
        return [
          version,
          time(now),
          changeCount,
          unplacedCount || '',
          cost.total,
          causesLabel(causes),
        ];
      },
    );
  }
}

export function register(program: Command): void {
  const command = program
    .command('history')
    .summary('list the versions, the events, or what happened to one call')
    .description(
      "Lists the latest plan versions, oldest first. With a call, it lists that call's events and changes.",
    )
    .argument('[call]', 'the id of a call')
    .option('--events', 'list the event log instead')
    .addOption(
      new Option('--outcome <outcome>', 'list the events that have this outcome').choices(OUTCOMES),
    )
    .option('--limit <count>', 'how many to list', wholeNumber(1), 50);
  addClientOptions(command).action((call: string | undefined, options: Options) => {
    if (call !== undefined && (options.events || options.outcome))
      command.error('error: give a call, or --events or --outcome, not both');
    return withTerminal(options, (terminal) => show(terminal, call, options));
  });
}
