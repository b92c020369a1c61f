import { randomUUID } from 'node:crypto';
import { type Command } from 'commander';
import {
  EVENT_TYPES,
  type EventInput,
  eventDataSchemas,
  InputError,
  type InputFault,
  parseEvent,
  quote,
  refuseIfAny,
  suggest,
} from '#contracts';

export interface EventOptions {
  id?: string;
  source?: string;
  time?: string;
}

const FIELDS_HELP = EVENT_TYPES.map(
  (type) =>
    `  ${type.padEnd(20)} ${Object.keys(eventDataSchemas[type].shape).slice(0, 7).join(' ')}`,
);

export function addEventArguments(command: Command): Command {
  return command
    .argument(
      '<file-or-type>',
      'a file of events (JSON, JSON Lines or YAML; - is standard input), or the type of one event',
    )
    .argument(
      '[field=value...]',
      "that event's data; use dots for nested fields, and `now` or `now+90m`, `now-2h`, `now+1d` for times",
    )
    .option(
      '--id <id>',
      "that event's id, which makes sending it again harmless (default: a new one)",
    )
    .option('--source <source>', "that event's source")
    .option('--time <time>', 'when that event was reported (default: now)')
    .addHelpText('after', `\nEvent types and their first fields:\n${FIELDS_HELP.join('\n')}`);
}

const UNIT_MS = { m: 60_000, h: 3_600_000, d: 86_400_000 };
const TIME_FIELD = /^(eta|earliest|due|penaltyAfter|deadline|at|from|until|start|time)$/;
const NUMBER_FIELD =
  /(M|Hour|Hours|Minutes|Remaining|Cranes|Ms|Seconds|Interference|^moves|^hours)$/;

async function valueOf(path: string[], text: string, now: () => Promise<string>): Promise<unknown> {
  const field = path[path.length - 1];
  const relative = TIME_FIELD.test(field)
    ? /^now(?:([+-]\d{1,6}(?:\.\d+)?)([mhd]))?$/.exec(text)
    : null;
  if (relative) {
    const offsetMs = relative[1]
      ? Number(relative[1]) * UNIT_MS[relative[2] as keyof typeof UNIT_MS]
      : 0;
    return new Date(Math.floor((Date.parse(await now()) + offsetMs) / 1000) * 1000).toISOString();
  }
  const numeric =
    NUMBER_FIELD.test(field) || ['costs', 'hoursByBerth'].includes(path[path.length - 2]);
  return numeric && text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

async function eventFromFields(
  type: string,
  fields: string[],
  options: EventOptions,
  now: () => Promise<string>,
): Promise<unknown> {
  const data = Object.create(null) as Record<string, unknown>;
  for (const field of fields) {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(field) ?? [];
    if (name === undefined)
      throw new InputError(
        `${quote(field)} is not a field and its value; write it as in call=C017`,
      );
    const path = name.split('.');
    let parent = data;
    for (const step of path.slice(0, -1))
      parent = (parent[step] =
        typeof parent[step] === 'object' ? parent[step] : Object.create(null)) as typeof data;
    parent[path[path.length - 1]] = await valueOf(path, text, now);
  }
  const time = options.time === undefined ? undefined : await valueOf(['time'], options.time, now);
  return { id: options.id ?? randomUUID(), source: options.source, type, time, data };
}

/** Each event of a file, with where it is for a message. */
async function eventsInFile(file: string): Promise<{ where: string; event: unknown }[]> {
  const { decodeText, naming, parseData, readBytes } = await import('#formats');
  const bytes = await readBytes(file);
  return naming(file, async () => {
    const text = decodeText(bytes);
    const lines = text
      .split(/\r\n?|\n/)
      .flatMap((line, index) => (line.trim() === '' ? [] : [{ where: `line ${index + 1}`, line }]));
    if (lines.length > 1 && /^\s*\{.*\}\s*$/s.test(lines[0].line))
      return lines.map(({ where, line }) => ({ where, event: parseLine(where, line) }));
    const data = await parseData(text);
    return Array.isArray(data)
      ? data.map((event: unknown, index) => ({ where: `event ${index + 1}`, event }))
      : [{ where: '', event: data }];
  });
}

function parseLine(where: string, line: string): unknown {
  try {
    return JSON.parse(line);
  } catch (error) {
    throw new InputError([{ path: where, message: `not valid JSON: ${(error as Error).message}` }]);
  }
}

function faultsIn(event: unknown, where: string[]): InputFault[] {
  try {
    parseEvent(event);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.faults.map(({ path, message }) => ({
      path: [...where, path].filter(Boolean).join(': '),
      message,
    }));
  }
}

/** The events that a command line gives, all of them valid. `now` is asked only if a time depends on it. */
export async function readEvents(
  fileOrType: string,
  fields: string[],
  options: EventOptions,
  now: () => Promise<string>,
): Promise<EventInput[]> {
  if ((EVENT_TYPES as string[]).includes(fileOrType)) {
    const event = await eventFromFields(fileOrType, fields, options, now);
    refuseIfAny(faultsIn(event, []));
    return [event as EventInput];
  }
  if (fields.length > 0)
    throw new InputError(
      `${quote(fileOrType)} is not an event type; ${suggest(fileOrType, EVENT_TYPES)}`,
    );
  if ((options.id ?? options.source ?? options.time) !== undefined)
    throw new InputError('--id, --source and --time are for one event, not for a file');
  const found = await eventsInFile(fileOrType);
  if (found.length === 0) throw new InputError(`${fileOrType}: the file has no events`);
  refuseIfAny(found.flatMap(({ where, event }) => faultsIn(event, [fileOrType, where])));
  return found.map(({ event }) => event as EventInput);
}
