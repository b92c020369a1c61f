import { InputError, type Limit, type Scenario, type Terminal } from '#contracts';
import { localTimeLabel, sailedCallOf } from '#planning';
import type { Draft } from '../form/draft.js';
import { ChoiceField, NumberField, TextField } from '../form/fields.js';
import { useForm } from '../form/form-context.js';
import { TimeField } from '../form/time-field.js';
import { LIMITED, limitLabel } from '../wording/labels.js';
import type { Kind, Situation } from './report-kind.js';

const ids = (items: { id: string }[] = []) => items.map(({ id }) => id);

/** Those that a report made, and not the turnover behind a vessel that has just sailed. */
const closuresOf = ({ closures }: Scenario) =>
  ids(closures.filter((closure) => sailedCallOf(closure) === undefined));

const period = (hint?: string) => (
  <>
    <TimeField name="from" label="From" />
    <TimeField name="until" label="Until" optional hint={hint} />
  </>
);

function refuseIfTaken(draft: Draft, noun: string, taken: string[]): Draft {
  if (!taken.includes(String(draft.id))) return draft;
  const message = `there is already a ${noun} "${String(draft.id)}"; give this one another`;
  throw new InputError([{ path: 'id', message }]);
}

function QuayChoice({ terminal: { quays } }: { terminal: Terminal }) {
  if (quays.length === 1) return null;
  return <ChoiceField name="quay" label="Quay" optional placeholder="All" choices={ids(quays)} />;
}

/** All limits in force hold, so extra gangs have an effect only in place of the roster. */
function ReplacesChoice({ terminal }: { terminal: Terminal }) {
  const { on, quay } = useForm().draft;
  const alike = terminal.limits?.filter((limit) => limit.on === on && limit.quay === quay) ?? [];
  if (alike.length === 0) return null;
  return (
    <ChoiceField
      name="replaces"
      label="In place of"
      whole
      optional
      placeholder="Nothing: the lower limit holds"
      hint="To allow more than usual, choose the standing limit that gives way."
      choices={alike.map((limit) => [limit.id, `${limit.id}: ${limitLabel(limit)}`])}
    />
  );
}

const newLimit = (draft: Draft, { scenario }: Situation) =>
  refuseIfTaken(draft, 'limit', ids(scenario.limits));

const onlyLimit = ({ limits = [] }: Scenario) => (limits.length === 1 ? { id: limits[0].id } : {});

function stop(label: string, name: string, on: Limit['on']): Kind {
  return {
    label,
    group: 'Weather and labour',
    type: 'limit.set',
    // The time is in the name, since a name that was used before would replace that earlier stop.
    initial: ({ now, scenario }) => ({
      id: `${name}, ${localTimeLabel(now, scenario.terminal.timeZone)}`,
      on,
      count: 0,
      from: now,
    }),
    fields: ({ scenario }) => (
      <>
        <TextField name="id" label="Name" whole />
        <QuayChoice terminal={scenario.terminal} />
        {period('Without an end, it is planned as lasting six more hours until you end it.')}
      </>
    ),
    data: newLimit,
  };
}

export const QUAY_REPORTS = {
  failure: {
    label: 'Crane failure',
    group: 'Quay and cranes',
    type: 'crane.failed',
    initial: ({ now }) => ({ from: now }),
    fields: ({ scenario: { terminal } }) => (
      <>
        <ChoiceField
          name="crane"
          label="Crane"
          choices={terminal.quays.flatMap(({ cranes }) => ids(cranes))}
        />
        <NumberField name="blocksAtM" label="Stuck at, m" optional />
        {period()}
      </>
    ),
  },
  repair: {
    label: 'Crane restored',
    group: 'Quay and cranes',
    type: 'crane.restored',
    fields({ scenario, now }) {
      const out = scenario.outages.filter(({ from = now }) => Date.parse(from) <= Date.parse(now));
      const cranes = new Set(out.map(({ crane }) => crane));
      return <ChoiceField name="crane" label="Crane" choices={[...cranes]} />;
    },
  },
  closure: {
    label: 'Closure',
    group: 'Quay and cranes',
    type: 'quay.closed',
    initial: ({ now, scenario }) => ({ quay: scenario.terminal.quays[0].id, from: now }),
    fields: ({ scenario }) => (
      <>
        <TextField name="id" label="Name" />
        <ChoiceField name="quay" label="Quay" choices={ids(scenario.terminal.quays)} />
        <NumberField name="fromM" label="From metre" optional />
        <NumberField name="toM" label="To metre" optional />
        {period()}
      </>
    ),
    data: (draft, { scenario }) => refuseIfTaken(draft, 'closure', closuresOf(scenario)),
  },
  reopening: {
    label: 'Reopening',
    group: 'Quay and cranes',
    type: 'quay.reopened',
    fields: ({ scenario }) => (
      <ChoiceField name="id" label="Closure" whole choices={closuresOf(scenario)} />
    ),
  },
  wind: stop('Cranes stopped, as by wind', 'Wind', 'cranes'),
  fog: stop('Port closed, as by fog', 'Fog', 'movements'),
  limit: {
    label: 'More or fewer gangs or pilots',
    group: 'Weather and labour',
    type: 'limit.set',
    initial: ({ now }) => ({ on: 'cranes', from: now }),
    fields: ({ scenario: { terminal } }) => (
      <>
        <TextField name="id" label="Name" whole />
        <ChoiceField name="on" label="Counts" choices={Object.entries(LIMITED)} />
        <NumberField name="count" label="At most" />
        <QuayChoice terminal={terminal} />
        <ReplacesChoice terminal={terminal} />
        {period()}
      </>
    ),
    data: newLimit,
  },
  extension: {
    label: 'New end time for a stop or limit',
    group: 'Weather and labour',
    type: 'limit.set',
    initial: ({ scenario, now }) => ({ ...onlyLimit(scenario), until: now }),
    fields: ({ scenario }) => (
      <>
        <ChoiceField name="id" label="Stop or limit" whole choices={ids(scenario.limits)} />
        <TimeField name="until" label="Until" steps={[1, 3, 6, 12]} />
      </>
    ),
    data: (draft, { scenario }) => ({
      ...scenario.limits?.find(({ id }) => id === draft.id),
      ...draft,
    }),
  },
  lifting: {
    label: 'End of a stop or limit',
    group: 'Weather and labour',
    type: 'limit.lifted',
    initial: ({ scenario }) => onlyLimit(scenario),
    fields: ({ scenario }) => (
      <ChoiceField name="id" label="Stop or limit" whole choices={ids(scenario.limits)} />
    ),
  },
} satisfies Record<string, Kind>;
