import {
  type AnnouncedCall,
  announcedCallSchema,
  type Assignment,
  type CallRecord,
  InputError,
  parseInput,
  spellOut,
} from '#contracts';
import { NumberField, TextField } from '../form/fields.js';
import { PlaceField } from '../form/place-field.js';
import { TimeField } from '../form/time-field.js';
import { blankWork, CallFields, revisionOf } from './call-fields.js';
import type { Kind, Situation } from './report-kind.js';

const any = () => true;
const notBerthed = ({ status }: CallRecord) => status !== 'berthed';
const placeOf = (at?: Assignment) => at && { quay: at.quay, positionM: at.positionM };

/** The form has a quay and a position where the call may have named a berth or a bollard. */
function callToEdit({ record: { call }, scenario }: Situation): AnnouncedCall {
  return call.preferred
    ? { ...call, preferred: spellOut(scenario.terminal, call.preferred) }
    : call;
}

export const CALL_REPORTS = {
  delay: {
    label: 'Delay',
    group: 'Vessel',
    type: 'vessel.delayed',
    suits: notBerthed,
    initial: ({ record }) => ({ eta: record.call.eta }),
    fields: () => (
      <>
        <TimeField name="eta" label="New ETA" steps={[1, 3, 6, 12]} />
        <TextField name="reason" label="Reason" optional whole />
      </>
    ),
  },
  arrival: {
    label: 'Arrival',
    group: 'Vessel',
    type: 'vessel.arrived',
    suits: notBerthed,
    initial: ({ record, now }) => ({ at: record.arrivedAt ?? now }),
    fields: () => <TimeField name="at" label="Arrived at" />,
  },
  berthing: {
    label: 'Berthing',
    group: 'Vessel',
    type: 'vessel.berthed',
    suits: any,
    initial: ({ record, now, assignment }) => ({
      at: record.berthed?.at ?? now,
      ...placeOf(assignment),
    }),
    fields: ({ scenario }) => (
      <>
        <TimeField name="at" label="Berthed at" />
        <PlaceField label="Place" quays={scenario.terminal.quays} />
      </>
    ),
  },
  work: {
    label: 'Work left',
    group: 'Vessel',
    type: 'work.reported',
    suits: ({ status }) => status === 'berthed',
    fields: ({ record }) =>
      'moves' in record.call.work ? (
        <NumberField name="movesRemaining" label="Moves left" />
      ) : (
        <NumberField name="hoursRemaining" label="Hours left" />
      ),
  },
  departure: {
    label: 'Departure',
    group: 'Vessel',
    type: 'vessel.departed',
    suits: any,
    initial: ({ now }) => ({ at: now }),
    fields: () => <TimeField name="at" label="Sailed at" />,
  },
  call: {
    label: 'Add a call',
    group: 'Plan',
    type: 'call.announced',
    initial: ({ scenario }) => blankWork(scenario.terminal),
    fields: ({ scenario }) => (
      <>
        <TextField name="id" label="Call id" whole />
        <CallFields terminal={scenario.terminal} />
      </>
    ),
    data(draft, { records }) {
      if (!records.some(({ call }) => call.id === draft.id)) return draft;
      const message = `there is already a call "${String(draft.id)}"; give this one another`;
      throw new InputError([{ path: 'id', message }]);
    },
  },
  edit: {
    label: 'Edit',
    group: 'Plan',
    type: 'call.revised',
    suits: any,
    initial: callToEdit,
    fields: ({ scenario }) => <CallFields terminal={scenario.terminal} />,
    data(draft, situation) {
      const revision = revisionOf(callToEdit(situation), draft as AnnouncedCall);
      // The fields must also fit those that were left alone.
      parseInput(announcedCallSchema, draft);
      if (Object.keys(revision).length > 0) return revision;
      throw new InputError('Nothing has been changed yet');
    },
  },
  cancel: { label: 'Cancellation', group: 'Plan', type: 'call.cancelled', suits: notBerthed },
  pin: {
    label: 'Pin',
    group: 'Plan',
    type: 'call.pinned',
    suits: notBerthed,
    initial: ({ assignment }) => ({ ...placeOf(assignment), start: assignment?.start }),
    fields: ({ scenario }) => (
      <>
        <PlaceField label="Place" quays={scenario.terminal.quays} optional />
        <TimeField name="start" label="Start" optional />
        <TextField name="note" label="Note" optional whole />
      </>
    ),
  },
  unpin: {
    label: 'Unpin',
    group: 'Plan',
    type: 'call.unpinned',
    suits: ({ pin }) => pin !== undefined,
  },
} satisfies Record<string, Kind>;
