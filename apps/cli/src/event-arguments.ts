import { randomUUID } from 'node:crypto';
import { type Command } from 'commander';
import {
  EVENT_TYPES,
  type EventData,
  type EventInput,
  type EventType,
  eventDataSchemas,
  InputError,
  type InputFault,
  parseEvent,
  quote,
  refuseIfAny,
  suggest,
} from '#contracts';
import { SOURCE } from './client-options.js';
import { dataFromFields } from './field-arguments.js';
import { type Clock, readTime, TIME_FORMS } from './time-arguments.js';

export interface EventOptions {
  id?: string;
  source?: string;
  time?: string;
}

const FIELDS_HELP = EVENT_TYPES.map(
  (type) =>
    `  ${type.padEnd(20)} ${Object.keys(eventDataSchemas[type].shape).slice(0, 8).join(' ')}`,
);

export function addEventArguments(command: Command): Command {
  return command
    .argument(
      '<file-or-type>',
      'a file of events (JSON, JSON Lines or YAML; - is standard input), or the type of one event',
    )
    .argument(
      '[field=value...]',
      "that event's data; use dots for nested fields, and commas for lists",
    )
    .option(
      '--id <id>',
      "that event's id, which makes sending it again harmless (default: a new one)",
    )
    .option('--source <source>', "that event's source")
    .option('--time <time>', 'when that event was reported (default: now)')
    .addHelpText(
      'after',
      `\nTimes: ${TIME_FORMS}.\n\nEvent types and their first fields:\n${FIELDS_HELP.join('\n')}`,
    );
}

/** An event that a command makes itself. */
export function newEvent<Type extends EventType>(type: Type, data: EventData<Type>): EventInput {
  return { source: SOURCE, id: randomUUID(), type, data } as EventInput;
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
    if (isJsonLines(lines.map(({ line }) => line)))
      return lines.map(({ where, line }) => ({ where, event: parseLine(where, line) }));
    const data = await parseData(text);
    return Array.isArray(data)
      ? data.map((event: unknown, index) => ({ where: `event ${index + 1}`, event }))
      : [{ where: '', event: data }];
  });
}

/** Also when the first line is a title or a comment, so that the message can name it. */
function isJsonLines([first, ...rest]: string[]): boolean {
  const isObject = (line: string) => /^\s*\{.*\}\s*$/s.test(line);
  return (rest.length > 0 && isObject(first)) || (rest.length > 1 && rest.every(isObject));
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

/** The events that a command line gives, all of them valid. */
export async function readEvents(
  fileOrType: string,
  fields: string[],
  options: EventOptions,
  clock: Clock,
): Promise<EventInput[]> {
  if ((EVENT_TYPES as string[]).includes(fileOrType)) {
    const type = fileOrType as EventType;
    const { id = randomUUID(), source } = options;
    const time = options.time && (await readTime(options.time, '--time', clock));
    const event = { id, source, type, time, data: await dataFromFields(type, fields, clock) };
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
