import { type Assignment, type Call, type EventType, InputError, type Scenario } from '#contracts';

export interface Field {
  name: string;
  label: string;
  type: 'text' | 'number' | 'time' | 'choice' | 'place';
  optional?: boolean;
  time?: number;
  steps?: number[];
  place?: Assignment;
  choices?: string[];
}

export interface Situation {
  scenario: Scenario;
  now: number;
  call?: Call;
  assignment?: Assignment;
}

export type Values = Record<string, string | number | undefined>;

interface Kind {
  label: string;
  group: 'Vessel' | 'Plan' | 'Quay and cranes';
  type: EventType;
  /** For a report about a call: the calls that it can be about. */
  suits?: (call: Call) => boolean;
  fields: (situation: Situation) => Field[];
  /** The event's data, where that is not simply the fields. */
  data?: (values: Values, situation: Situation) => object;
}

const time = (name: string, label: string, at?: number): Field => ({
  name,
  label,
  type: 'time',
  time: at,
});
const number = (name: string, label: string): Field => ({ name, label, type: 'number' });
const words = (name: string, label: string): Field => ({ name, label, type: 'text' });
const choice = (name: string, label: string, choices: string[]): Field => ({
  name,
  label,
  type: 'choice',
  choices: [...new Set(choices)],
});
const place = (label: string, at?: Assignment): Field => ({
  name: 'place',
  label,
  type: 'place',
  place: at,
});
const optional = (field: Field): Field => ({ ...field, optional: true });
const ids = (items: { id: string }[] = []) => items.map(({ id }) => id);
const expected = (call: Call) => !call.berthed;

function newCall(
  { id, name, lengthM, draftM, eta, due, moves, maxCranes, hours, quay, positionM }: Values,
  { scenario }: Situation,
) {
  if (scenario.calls.some((call) => call.id === id))
    throw new InputError(`There is already a call "${id}". Give this one another id.`);
  if ((moves === undefined) === (hours === undefined))
    throw new InputError('Give the work either as moves or as hours.');
  if (moves !== undefined && maxCranes === undefined)
    throw new InputError('With moves, say how many cranes can work the vessel at most.');
  const work = moves === undefined ? { hours } : { moves, maxCranes };
  return {
    id,
    vessel: { name, lengthM, draftM },
    eta,
    due,
    work,
    preferred: quay && { quay, positionM },
  };
}

function newClosure(values: Values, { scenario }: Situation) {
  if (ids(scenario.closures).includes(String(values.id)))
    throw new InputError(`There is already a closure "${values.id}". Give this one another name.`);
  return values;
}

const KINDS = {
  delay: {
    label: 'Delay',
    group: 'Vessel',
    type: 'vessel.delayed',
    suits: expected,
    fields: ({ call }) => [
      { ...time('eta', 'New ETA', Date.parse(call!.eta)), steps: [1, 3, 6, 12] },
      optional(words('reason', 'Reason')),
    ],
  },
  arrival: {
    label: 'Arrival',
    group: 'Vessel',
    type: 'vessel.arrived',
    suits: expected,
    fields: ({ now }) => [time('at', 'Arrived at', now)],
  },
  berthing: {
    label: 'Berthing',
    group: 'Vessel',
    type: 'vessel.berthed',
    suits: () => true,
    fields: ({ call, now, assignment }) => [
      time('at', 'Berthed at', call!.berthed ? Date.parse(call!.berthed.at) : now),
      place('Place', assignment),
    ],
  },
  work: {
    label: 'Work left',
    group: 'Vessel',
    type: 'work.reported',
    suits: (call) => !expected(call),
    fields: ({ call }) => [
      'moves' in call!.work
        ? number('movesRemaining', 'Moves left')
        : number('hoursRemaining', 'Hours left'),
    ],
  },
  departure: {
    label: 'Departure',
    group: 'Vessel',
    type: 'vessel.departed',
    suits: () => true,
    fields: ({ now }) => [time('at', 'Sailed at', now)],
  },
  call: {
    label: 'Add a call',
    group: 'Plan',
    type: 'call.announced',
    fields: ({ scenario: { terminal } }) => [
      words('id', 'Call id'),
      optional(words('name', 'Vessel name')),
      { ...number('lengthM', 'Length, m'), optional: terminal.quays.some(({ berths }) => berths) },
      optional(number('draftM', 'Draft, m')),
      time('eta', 'ETA'),
      optional(time('due', 'Due to sail')),
      ...(terminal.quays.some(({ cranes }) => cranes?.length)
        ? [
            number('moves', 'Moves'),
            number('maxCranes', 'Most cranes'),
            number('hours', 'Or hours of work'),
          ].map(optional)
        : [number('hours', 'Hours of work')]),
      optional(place('Preferred place')),
    ],
    data: newCall,
  },
  cancel: {
    label: 'Cancellation',
    group: 'Plan',
    type: 'call.cancelled',
    suits: expected,
    fields: () => [],
  },
  pin: {
    label: 'Pin',
    group: 'Plan',
    type: 'call.pinned',
    suits: expected,
    fields: ({ assignment }) =>
      [
        place('Place', assignment),
        time('start', 'Start', assignment && Date.parse(assignment.start)),
        words('note', 'Note'),
      ].map(optional),
  },
  unpin: {
    label: 'Unpin',
    group: 'Plan',
    type: 'call.unpinned',
    suits: (call) => call.pin !== undefined,
    fields: () => [],
  },
  failure: {
    label: 'Crane failure',
    group: 'Quay and cranes',
    type: 'crane.failed',
    fields: ({ scenario, now }) => [
      choice(
        'crane',
        'Crane',
        scenario.terminal.quays.flatMap(({ cranes }) => ids(cranes)),
      ),
      optional(number('blocksAtM', 'Stuck at, m')),
      time('from', 'From', now),
      optional(time('until', 'Until')),
    ],
  },
  repair: {
    label: 'Crane restored',
    group: 'Quay and cranes',
    type: 'crane.restored',
    fields: ({ scenario, now }) => [
      choice(
        'crane',
        'Crane',
        scenario.outages
          .filter(({ from }) => !from || Date.parse(from) <= now)
          .map(({ crane }) => crane),
      ),
    ],
  },
  closure: {
    label: 'Closure',
    group: 'Quay and cranes',
    type: 'quay.closed',
    fields: ({ scenario, now }) => [
      words('id', 'Name'),
      choice('quay', 'Quay', ids(scenario.terminal.quays)),
      optional(number('fromM', 'From metre')),
      optional(number('toM', 'To metre')),
      time('from', 'From', now),
      optional(time('until', 'Until')),
    ],
    data: newClosure,
  },
  reopening: {
    label: 'Reopening',
    group: 'Quay and cranes',
    type: 'quay.reopened',
    fields: ({ scenario }) => [choice('id', 'Closure', ids(scenario.closures))],
  },
} satisfies Record<string, Kind>;

export type ReportKind = keyof typeof KINDS;
export const REPORT_KINDS: Record<ReportKind, Kind> = KINDS;
