import type { TerminalClient } from '#client';
import {
  type EventInput,
  eventName,
  OUTCOME_MEANINGS,
  type Receipt,
  type StoredEvent,
  timeSchema,
} from '#contracts';
import { localTimeLabel } from '#planning';
import { countLabel, tableLines } from '#printing';
import { fetchNames, type Names, vesselLabel } from './vessels.js';

const SHOWN_EVENTS = 20;
const SHOWN_CHARACTERS = 100;

interface AnyEvent {
  type: string;
  data?: unknown;
}

/** A rejected event's data can be anything. */
const fieldsOf = (data: unknown) =>
  (typeof data === 'object' && data !== null ? data : {}) as Record<string, unknown>;

function callOf({ type, data }: AnyEvent): string | undefined {
  const call = fieldsOf(data)[type === 'call.announced' ? 'id' : 'call'];
  return typeof call === 'string' && call !== '' ? call : undefined;
}

export function namesIn(terminal: TerminalClient, events: AnyEvent[]): Promise<Names> {
  const calls = events.flatMap((event) => callOf(event) ?? []);
  return fetchNames(terminal, calls);
}

function vesselOf(event: AnyEvent, names: Names): string {
  const call = callOf(event);
  return call === undefined ? '' : vesselLabel(call, names);
}

export function valueLabel(value: unknown, timeZone: string): string {
  if (typeof value !== 'string') return JSON.stringify(value);
  const time = timeSchema.safeParse(value);
  return time.success ? localTimeLabel(time.data, timeZone) : value;
}

/** An event's fields but its call, with local times, and why it was not applied. */
export function detailsLabel(event: StoredEvent, timeZone: string): string {
  const call = callOf(event);
  const text = Object.entries(fieldsOf(event.data))
    .filter(([name, value]) => !(value === call && (name === 'call' || name === 'id')))
    .map(([name, value]) =>
      name === 'assignments' && Array.isArray(value)
        ? countLabel(value.length, 'call')
        : `${name}=${valueLabel(value, timeZone)}`,
    )
    .join(', ');
  const shown = text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
  return shown + (event.reason ? ` (${event.reason})` : '');
}

export function logLines(events: StoredEvent[], names: Names, timeZone: string): string[] {
  const when = `Time (${timeZone})`;
  return tableLines(
    ['#', when, 'Report', 'Vessel', 'Source', 'Id', 'Outcome', 'Version', 'Details'],
    events.map((event) => [
      event.sequence,
      localTimeLabel(event.time, timeZone),
      eventName(event.type),
      vesselOf(event, names),
      event.source,
      event.id,
      event.outcome,
      event.version ?? '',
      detailsLabel(event, timeZone),
    ]),
  );
}

type Item = Receipt['items'][number];

function outcomeOf({ outcome, repeat, conflict }: Item): string {
  if (conflict) return 'not taken';
  return repeat ? 'already known' : outcome;
}

function meaningOf({ outcome, repeat, conflict, reason }: Item): string {
  if (conflict || repeat) return conflict ?? '';
  return reason ?? OUTCOME_MEANINGS[outcome] ?? '';
}

/** What became of each event. Of a long list, only those that need a look. */
export async function receiptLines(
  terminal: TerminalClient,
  { items }: Receipt,
  sent: EventInput[],
): Promise<string[]> {
  // A list of retractions says no more than the list of what they undo.
  const isShort =
    items.length <= SHOWN_EVENTS &&
    !(items.length > 1 && items.every(({ type }) => type === 'event.retracted'));
  const needsLook = (item: Item) => ['held', 'not taken'].includes(outcomeOf(item));
  const shown = items
    .map((item, index) => ({ item, event: sent[index] ?? item }))
    .filter(({ item }) => isShort || needsLook(item))
    .slice(0, SHOWN_EVENTS);
  const names = await namesIn(
    terminal,
    shown.map(({ event }) => event),
  );
  const rows = shown.map(({ item, event }) => [
    item.conflict ? '' : item.sequence,
    eventName(event.type),
    vesselOf(event, names),
    item.id,
    outcomeOf(item),
    meaningOf(item),
  ]);
  const counts = new Map<string, number>();
  for (const outcome of items.map(outcomeOf)) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  const outcomes = [...counts].map(([outcome, count]) => `${count} ${outcome}`).join(', ');
  return [
    ...tableLines(['#', 'Report', 'Vessel', 'Id', 'Outcome', 'Why'], rows),
    ...(items.length > 1 ? [`${countLabel(items.length, 'event')}: ${outcomes}.`] : []),
  ];
}
