import type { Assignment, Change, EventType, Terminal, Work } from '#contracts';
import { localTimeLabel } from '#planning';

export const KIND_NAMES: Record<Change['kind'], string> = {
  added: 'Added',
  removed: 'Removed',
  moved: 'Moved',
  retimed: 'Retimed',
  cranes: 'Cranes',
};

const EVENT_NAMES: Partial<Record<EventType, string>> = {
  'terminal.configured': 'Terminal configured',
  'tide.updated': 'Tide table updated',
  'call.announced': 'Call announced',
  'call.cancelled': 'Call cancelled',
  'vessel.delayed': 'New ETA',
  'vessel.arrived': 'Vessel arrived',
  'vessel.berthed': 'Vessel berthed',
  'work.reported': 'Work reported',
  'vessel.departed': 'Vessel departed',
  'crane.failed': 'Crane failed',
  'crane.restored': 'Crane restored',
  'quay.closed': 'Quay closed',
  'quay.reopened': 'Quay reopened',
  'call.pinned': 'Call pinned',
  'call.unpinned': 'Call unpinned',
  'event.retracted': 'Event retracted',
};

/** A rejected event can have any type, or none. */
export const eventName = (type: string) =>
  (Object.hasOwn(EVENT_NAMES, type) && EVENT_NAMES[type as EventType]) ||
  type ||
  'Unreadable event';

export function causesLabel(causes: { type: string }[]): string {
  const counts = new Map<string, number>();
  for (const { type } of causes) counts.set(type, (counts.get(type) ?? 0) + 1);
  return (
    [...counts]
      .map(([type, count]) => eventName(type) + (count > 1 ? ` ×${count}` : ''))
      .join(', ') || 'No new event'
  );
}

export function amount(value: number): string {
  return (value + 0)
    .toLocaleString('en-US', {
      maximumFractionDigits: Math.abs(value) >= 1000 ? 0 : Math.abs(value) >= 10 ? 1 : 2,
    })
    .replace('-', '−');
}

export const signed = (value: number) =>
  Math.abs(value) < 0.005 ? '±0' : `${value > 0 ? '+' : ''}${amount(value)}`;
export const percent = (share: number, digits = 0) => `${(share * 100).toFixed(digits)}%`;
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function placeLabel({
  quay,
  berth,
  positionM,
}: Pick<Assignment, 'quay' | 'berth' | 'positionM'>): string {
  return berth ?? `${quay} ${amount(positionM)} m`;
}

export function placeAt({ quays }: Terminal, quay: string, positionM: number): string {
  const berth = quays
    .find(({ id }) => id === quay)
    ?.berths?.find(({ fromM }) => fromM === positionM)?.id;
  return placeLabel({ quay, berth, positionM });
}

export function stayLabel(
  { start, end }: Pick<Assignment, 'start' | 'end'>,
  zone: string,
  detail: 'weekday' | 'date' = 'date',
): string {
  return `${localTimeLabel(start, zone, detail)} – ${localTimeLabel(end, zone, 'weekday')}`;
}

const byNumber = new Intl.Collator('en', { numeric: true }).compare;

export const cranesLabel = ({ cranes }: Assignment) =>
  [...new Set(cranes.flatMap(({ ids }) => ids))].sort(byNumber).join(' ') || 'none';

export function workLabel(work: Work): string {
  if ('moves' in work)
    return `${amount(Math.round(work.moves))} moves, ${work.minCranes} to ${work.maxCranes} cranes`;
  return 'hours' in work ? `${amount(work.hours)} h` : 'Hours depend on the berth';
}

/** A sentence about a vessel without its opening name, for where the name stands just before it. */
export function afterName(sentence: string, name: string, call: string): string {
  const opening = [`${name} (${call}) `, `${name} `].find((each) => sentence.startsWith(each));
  return sentence.slice(opening?.length ?? 0);
}
