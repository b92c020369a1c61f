import {
  eventName as typeName,
  type Limit,
  OUTCOME_MEANINGS,
  placeLabel,
  type Receipt,
  type StoredEvent,
  type Terminal,
} from '#contracts';
import { timeLabelAsOf } from '#planning';
import {
  capitalised,
  fieldName,
  inLine,
  inPlainWords,
  limitLabel,
  stretchLabel,
} from './labels.js';

/** A rejected event can have any type or none, and any data. */
interface AnyEvent {
  type: string;
  source?: string;
  data?: unknown;
}

/** What the page knows that an event only points to. */
export interface Names {
  nameOf(call: string): string;
  eventWith(source: string, id: string): AnyEvent | undefined;
}

const dataOf = ({ data }: AnyEvent) => (data ?? {}) as Record<string, unknown>;
const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined);

export function eventName(event: AnyEvent): string {
  const { type } = event;
  const { on, count } = dataOf(event);
  if (type === 'limit.set' && count === 0)
    return on === 'cranes' ? 'Cranes stopped' : 'Port closed';
  return typeName(type);
}

export function callOf(event: AnyEvent): string | undefined {
  const { id, call } = dataOf(event);
  return textOf(event.type === 'call.announced' ? id : call);
}

function subjectOf(event: AnyEvent, names: Names): string | undefined {
  const { id, source, crane, version, vessel } = dataOf(event);
  const call = callOf(event);
  const givenName = textOf((vessel as { name?: unknown } | undefined)?.name);
  if (call !== undefined) return givenName ?? names.nameOf(call);
  if (typeof version === 'number') return `version ${version}`;
  if (event.type === 'terminal.configured') return undefined;
  if (event.type !== 'event.retracted') return textOf(crane ?? id);
  const undone = names.eventWith(textOf(source) ?? event.source ?? '/', textOf(id) ?? '');
  return undone && undone.type !== event.type ? `“${eventTitle(undone, names)}”` : undefined;
}

/** Such as "New ETA: Aster". */
export function eventTitle(event: AnyEvent, names: Names): string {
  const subject = subjectOf(event, names);
  return subject === undefined ? eventName(event) : `${eventName(event)}: ${subject}`;
}

/** Without the adoption that only makes a preview stand, or the undoing of one. */
export function mainEvents<Event extends AnyEvent>(events: Event[], names?: Names): Event[] {
  const targetOf = (event: AnyEvent) => {
    const { source = event.source, id } = dataOf(event);
    return event.type === 'event.retracted' ? names?.eventWith(String(source), String(id)) : event;
  };
  const main = events.filter((event) => targetOf(event)?.type !== 'plan.adopted');
  return main.length > 0 ? main : events;
}

const IMPORTED = 'import/';
/** More titles than this do not fit a line, so they are counted by kind. */
const MOST_NAMED = 2;

/** Events that came together, or that led to one version. */
export function eventsTitle(all: AnyEvent[], names: Names): string {
  const events = mainEvents(all, names);
  if (events.length === 0) return 'No new report';
  const { source = '' } = events[0];
  if (source.startsWith(IMPORTED) && events.every((event) => event.source === source))
    return `Import: ${source.slice(IMPORTED.length)}`;
  if (events.length <= MOST_NAMED) return events.map((each) => eventTitle(each, names)).join('; ');
  const counts = new Map<string, number>();
  for (const name of events.map(eventName)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, count]) => (count > 1 ? `${name} ×${count}` : name)).join(', ');
}

const TIME_FIELDS = { eta: 'ETA', at: 'at', start: 'from', from: 'from', until: 'until' };

/** Such as "moves 900, draft removed". */
function revisedFields({ call: _, ...fields }: Record<string, unknown>, zone: string): string[] {
  return Object.entries(fields).flatMap(([field, value]) => {
    if (value === null) return `${fieldName(field)} removed`;
    if (field === 'vessel' || field === 'work') return revisedFields({ ...value }, zone);
    const shown = typeof value === 'string' ? inPlainWords(value, zone) : value;
    return `${fieldName(field)} ${typeof shown === 'object' ? 'changed' : (shown as string)}`;
  });
}

/** What a stored event says, beyond its title. */
export function eventDetail(event: StoredEvent, terminal: Terminal): string {
  const zone = terminal.timeZone;
  const why = event.reason && inPlainWords(event.reason, zone);
  if (event.outcome === 'rejected') return why ?? '';
  if (event.type === 'call.revised')
    return capitalised(inLine(revisedFields(dataOf(event), zone).join(', '), why));
  const fields = dataOf(event) as Record<string, string | undefined> & { positionM?: number };
  const { quay, positionM, movesRemaining, hoursRemaining } = fields;
  return capitalised(
    inLine(
      event.type === 'limit.set' && limitLabel(event.data as Limit),
      event.type === 'quay.closed' && stretchLabel(event.data as { quay: string }),
      ...Object.entries(TIME_FIELDS).map(
        ([name, label]) =>
          fields[name] && `${label} ${timeLabelAsOf(fields[name], zone, event.time)}`,
      ),
      quay && positionM !== undefined && placeLabel({ quay, positionM }, terminal),
      movesRemaining !== undefined && `${movesRemaining} moves left`,
      hoursRemaining !== undefined && `${hoursRemaining} h left`,
      why ?? fields.reason ?? fields.note,
    ),
  );
}

export const OUTCOME_NAMES: Record<StoredEvent['outcome'], string> = {
  applied: 'Applied',
  superseded: 'Superseded',
  held: 'Held',
  rejected: 'Rejected',
  retracted: 'Undone',
};

/** What became of what the planner sent. */
export function receiptWording(
  { title, done }: { title: string; done: string },
  { items }: Receipt,
  zone: string,
) {
  const events = mainEvents(items);
  const other = events.find(({ outcome, conflict }) => outcome !== 'applied' || conflict);
  if (!other) return { text: done, isCaution: false };
  const reason = inPlainWords(
    other.conflict ?? other.reason ?? OUTCOME_MEANINGS[other.outcome] ?? '',
    zone,
  );
  const isAll = events.every(({ outcome, conflict }) => outcome !== 'applied' || conflict);
  const verdict = other.outcome === 'held' ? 'Held' : isAll ? 'No effect' : 'Partly applied';
  return { text: `${verdict}. ${title}. ${capitalised(reason)}`, isCaution: true };
}
