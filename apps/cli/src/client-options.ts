import { type Command, InvalidArgumentError, Option } from 'commander';
import { FairleadClient, FairleadError, type TerminalClient } from '#client';
import { InputError, parseInput, terminalIdSchema } from '#contracts';
import { printable } from '#printing';

export interface ClientOptions {
  url: string;
  terminal?: string;
  token?: string;
  json?: boolean;
}

/** Of the events that commands make themselves. Without tokens, it is who approved a plan. */
export const SOURCE = 'command-line';

/** The statuses that say that the request itself was wrong. */
const BAD_INPUT = [400, 404, 413, 415, 422];

function daemonUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol))
    throw new InvalidArgumentError('Give an address such as http://127.0.0.1:3000.');
  if (url.username || url.password)
    throw new InputError('--url cannot hold a name or password; use FAIRLEAD_TOKEN');
  return url.origin + url.pathname.replace(/\/+$/, '');
}

/** For an option's value, such as a version. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

export function addClientOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--url <url>', "the daemon's address")
        .env('FAIRLEAD_URL')
        .default('http://127.0.0.1:3000')
        .argParser(daemonUrl),
    )
    .addOption(
      new Option('-t, --terminal <id>', 'the terminal; not needed if the daemon has only one').env(
        'FAIRLEAD_TERMINAL',
      ),
    )
    .addOption(
      new Option(
        '--token <token>',
        'an access token; the variable keeps it out of the process list',
      ).env('FAIRLEAD_TOKEN'),
    )
    .option('--json', 'print JSON, for programs');
}

async function onlyTerminal(client: FairleadClient): Promise<string> {
  const { items, next } = await client.terminals({ limit: 20 });
  if (items.length === 1) return items[0].id;
  if (items.length === 0)
    throw new InputError(
      'the daemon has no terminal yet; send it a terminal.configured event, or name one with --terminal',
    );
  throw new InputError(
    `choose a terminal with --terminal: ${items.map(({ id }) => id).join(', ')}${next ? ', …' : ''}`,
  );
}

function forTheUser(error: unknown): unknown {
  if (!(error instanceof FairleadError)) return error;
  const message = error.message.split('\n').map(printable).join('\n');
  if (BAD_INPUT.includes(error.status)) return new InputError(message);
  const advice = {
    0: '; start it with `fairlead serve`, or give its address with --url',
    401: ' (set FAIRLEAD_TOKEN, or use --token)',
  }[error.status];
  return new Error(message + (advice ?? ''), { cause: error });
}

/**
 * Runs a command against the daemon, and turns its refusals into the right message and exit code.
 */
export async function withDaemon<Result>(
  options: ClientOptions,
  act: (client: FairleadClient) => Promise<Result>,
): Promise<Result> {
  try {
    return await act(new FairleadClient({ ...options, source: SOURCE }));
  } catch (error) {
    throw forTheUser(error);
  }
}

export function withTerminal<Result>(
  options: ClientOptions,
  act: (terminal: TerminalClient) => Promise<Result>,
): Promise<Result> {
  return withDaemon(options, async (client) => {
    const id = options.terminal ?? (await onlyTerminal(client));
    return act(client.terminal(parseInput(terminalIdSchema, id, ['--terminal'])));
  });
}
