import type { Command } from 'commander';
import type { FairleadError, TerminalClient } from '#client';
import { type Assignment, type Change, InputError, quote, suggest } from '#contracts';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { numberLabel, printJson, printLines } from '../table.js';

/** Planners know a vessel's name better than the id of its call. */
async function resolveCall(terminal: TerminalClient, given: string): Promise<string> {
  const { calls } = await terminal.scenario();
  if (calls.some(({ id }) => id === given)) return given;
  const named = calls
    .filter(({ vessel }) => vessel?.name?.toLowerCase() === given.toLowerCase())
    .map(({ id }) => id);
  if (named.length > 1)
    throw new InputError(`${quote(given)} calls more than once; ${suggest(undefined, named)}`);
  if (named.length === 1) return named[0];
  const known = await terminal.callHistory(given, { limit: 1 }).catch((error: FairleadError) => {
    if (error.status !== 404) throw error;
  });
  if (known) return given;
  throw new InputError(
    `there is no call or vessel ${quote(given)}; ${suggest(
      given,
      calls.map(({ id }) => id),
    )}`,
  );
}

/** The latest version that gave the call its place and times. */
async function lastChangedIn(terminal: TerminalClient, call: string): Promise<number | undefined> {
  let cursor: string | undefined;
  do {
    const { items, next } = await terminal.callHistory(call, { order: 'desc', cursor });
    const found = items.find((item) => item.entry === 'change' && item.change.kind !== 'cranes');
    if (found?.entry === 'change') return found.version;
    cursor = next ?? undefined;
  } while (cursor !== undefined);
  return undefined;
}

async function chainLines(chain: Change[], timeZone: string): Promise<string[]> {
  const [{ costTermsLabel, placeLabel }, { localTimeLabel }] = await Promise.all([
    import('../plan-lines.js'),
    import('#planning'),
  ]);
  const sideLine = (side: string, stay: Assignment | null) => {
    if (!stay) return [];
    const times = `${localTimeLabel(stay.start, timeZone)} to ${localTimeLabel(stay.end, timeZone)}`;
    const terms = stay.cost.total > 0 ? ` (${costTermsLabel(stay.cost)})` : '';
    return [
      `     ${side}  ${placeLabel(stay)}, ${times}, cost ${numberLabel(stay.cost.total)}${terms}`,
    ];
  };
  const { event } = chain[0].cause;
  return [
    ...(event
      ? [
          `It began with event #${event.sequence}, ${event.type} (id ${event.id}, source ${event.source}).`,
        ]
      : []),
    ...chain.flatMap(({ reason, before, after }, index) => [
      '',
      `  ${index + 1}. ${reason}`,
      ...sideLine('was', before),
      ...sideLine('now', after),
    ]),
  ];
}

export function register(program: Command): void {
  const command = program
    .command('why')
    .summary('tell why a call is planned where and when it is')
    .description(
      'Tells the chain behind a change: which event, through which vessels and cranes, moved the call, from where to where, at what cost.',
    )
    .argument('<call>', "the id of a call, or its vessel's name")
    .argument(
      '[version]',
      "the version to explain (default: the last that changed the call's place or times)",
      wholeNumber(1),
    );
  addClientOptions(command).action(
    (given: string, asked: number | undefined, options: ClientOptions) =>
      withTerminal(options, async (terminal) => {
        const call = await resolveCall(terminal, given);
        const version = asked ?? (await lastChangedIn(terminal, call));
        const plan = await terminal.plan({ version });
        const chain = (await import('#planning')).whyChain(plan.changes, call);
        const unplaced = plan.unplaced.find((each) => each.call === call)?.reason;
        if (options.json)
          return printJson({
            call,
            version: plan.version,
            event: chain[0]?.cause.event ?? null,
            chain,
            unplaced,
          });
        if (chain.length === 0) {
          const otherwise =
            version === undefined
              ? `${call} has not been in any plan.`
              : `Version ${version} did not change ${call}.`;
          return printLines([
            unplaced === undefined ? otherwise : `${call} is unplaced: ${unplaced}`,
          ]);
        }
        const { timeZone = 'UTC' } = await terminal.status();
        printLines([
          `${call} in version ${plan.version}. Times are ${timeZone}.`,
          ...(await chainLines(chain, timeZone)),
        ]);
      }),
  );
}
