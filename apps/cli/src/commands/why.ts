import type { Command } from 'commander';
import type { FairleadError, TerminalClient } from '#client';
import { printable, printJson, printLines } from '#printing';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';
import { fetchNames, resolveCall, vesselLabel } from '../vessels.js';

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

/** The chain is still worth telling when the daemon is too busy for the trial plan. */
function goOnWithout({ status, message }: FairleadError): undefined {
  if (status !== 404) console.error(printable(`What holds it back now is not known: ${message}`));
}

async function tell(
  terminal: TerminalClient,
  call: string,
  asked: number | undefined,
  json = false,
) {
  const version = asked ?? (await lastChangedIn(terminal, call));
  const plan = await terminal.plan({ version });
  const chain = (await import('#planning')).whyChain(plan.changes, call);
  const unplaced = plan.unplaced.find((each) => each.call === call)?.reason;
  // Only the current plan can be asked what holds a call back, and only of the calls that it has.
  const held = asked === undefined ? await terminal.why(call).catch(goOnWithout) : undefined;
  const event = chain[0]?.cause.event ?? null;
  if (json) return printJson({ call, version: plan.version, event, chain, unplaced, now: held });

  const { chainLines, obstacleLines } = await import('../why-lines.js');
  const vessel = vesselLabel(call, await fetchNames(terminal, [call]));
  if (held) printLines(obstacleLines(held));
  if (chain.length > 0) {
    const scenario = await terminal.scenario({ version: plan.version });
    const heading = `${vessel} in version ${plan.version}. Times are ${scenario.terminal.timeZone}.`;
    return printLines([...(held ? [''] : []), heading, ...chainLines(chain, scenario)]);
  }
  if (held) return;
  if (unplaced !== undefined) return printLines([`${vessel} is unplaced: ${unplaced}`]);
  printLines([
    version === undefined
      ? `${vessel} has not been in any plan.`
      : `Version ${version} did not change ${vessel}.`,
  ]);
}

export function register(program: Command): void {
  const command = program
    .command('why')
    .summary('tell why a call waits, and how it came to be planned where it is')
    .description(
      'Tells what keeps a call from its ETA, its preferred place and its cranes, and what berthing it sooner would cost. Then it tells the chain behind its last change: which event, through which vessels and cranes, moved it.',
    )
    .argument('<call>', "the id of a call, or its vessel's name")
    .argument('[version]', 'tell only the chain, of this version', wholeNumber(1));
  addClientOptions(command).action(
    (given: string, version: number | undefined, options: ClientOptions) =>
      withTerminal(options, async (terminal) =>
        tell(terminal, await resolveCall(terminal, given), version, options.json),
      ),
  );
}
