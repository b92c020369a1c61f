import type { AnnouncedCall, Terminal } from '#contracts';
import { changedFields, type Draft } from '../form/draft.js';
import { ChoiceField, Labelled, NumberField, SomeOfField, TextField } from '../form/fields.js';
import { useField, Within } from '../form/form-context.js';
import { PlaceField } from '../form/place-field.js';
import { Rows } from '../form/rows.js';
import { TimeField } from '../form/time-field.js';

const craneIds = ({ quays }: Terminal) =>
  quays.flatMap(({ cranes = [] }) => cranes.map(({ id }) => id));

export const blankWork = (terminal: Terminal) =>
  craneIds(terminal).length > 0 ? { work: { minCranes: 1 } } : {};

function WorkFields({ terminal }: { terminal: Terminal }) {
  const { value: work = {}, set } = useField<Draft>('work', 'Work');
  const isMoves = ['moves', 'minCranes', 'maxCranes'].some((field) => field in work);
  const unit = isMoves ? 'moves' : 'hoursByBerth' in work ? 'hoursByBerth' : 'hours';
  return (
    <>
      {(craneIds(terminal).length > 0 || unit !== 'hours') && (
        <Labelled label="Work is given in">
          <select
            value={unit}
            onChange={(event) => set(event.currentTarget.value === 'moves' ? { minCranes: 1 } : {})}
          >
            <option value="moves">Moves</option>
            <option value="hours">Hours</option>
            {unit === 'hoursByBerth' && <option value={unit}>Hours by berth</option>}
          </select>
        </Labelled>
      )}
      {unit === 'hours' && <NumberField name="work.hours" label="Hours of work" />}
      {unit === 'moves' && (
        <>
          <NumberField name="work.moves" label="Moves in all" />
          <NumberField name="work.minCranes" label="Fewest cranes" />
          <NumberField name="work.maxCranes" label="Most cranes" />
        </>
      )}
    </>
  );
}

function Restrictions({ terminal }: { terminal: Terminal }) {
  const quays = terminal.quays.map(({ id }) => id);
  const isMoves = useField('work.minCranes').value !== undefined;
  return (
    <>
      <p class="field whole">It may lie only within</p>
      <Rows<Draft>
        name="allowed"
        noun="stretch"
        columns={[
          <ChoiceField name="quay" label="Quay" choices={quays} />,
          <NumberField name="fromM" label="From, m" optional placeholder="0" />,
          <NumberField name="toM" label="To, m" optional placeholder="end" />,
        ]}
        next={() => ({ quay: quays[0] })}
      />
      {isMoves && (
        <>
          <SomeOfField
            name="work.cranes"
            label="Cranes that may work it"
            choices={craneIds(terminal)}
          />
          <NumberField name="work.movesPerCraneHour" label="Moves per crane-hour" optional whole />
        </>
      )}
    </>
  );
}

/** Every field of a call. Those that are seldom changed are folded away. */
export function CallFields({ terminal }: { terminal: Terminal }) {
  const needsLength = !terminal.quays.some(({ berths }) => berths);
  return (
    <>
      <TextField name="vessel.name" label="Vessel name" optional whole />
      <NumberField name="vessel.lengthM" label="Length, m" optional={!needsLength} />
      <NumberField name="vessel.draftM" label="Draft, m" optional />
      <TimeField name="eta" label="ETA" />
      <TimeField name="due" label="Due to sail" optional />
      <WorkFields terminal={terminal} />
      <Within name="preferred">
        <PlaceField label="Preferred place" quays={terminal.quays} optional />
      </Within>
      <details class="whole fold">
        <summary>Service, line and remarks</summary>
        <div class="form columns">
          <TextField name="service" label="Service" optional />
          <TextField name="line" label="Line" optional />
          <TextField name="voyage" label="Voyage" optional />
          <TextField name="side" label="Side to" optional suggestions={['port', 'starboard']} />
          <TextField name="vessel.imo" label="IMO number" optional />
          <NumberField name="vessel.departureDraftM" label="Sailing draft, m" optional />
          <TextField name="remarks" label="Remarks" optional whole />
        </div>
      </details>
      <details class="whole fold">
        <summary>Pro-forma and other times</summary>
        <div class="form columns">
          <TimeField name="proForma" label="Pro-forma arrival" optional />
          <TimeField name="earliest" label="Could speed up to arrive by" optional />
          <TimeField name="penaltyAfter" label="Penalty for sailing after" optional />
          <TimeField name="deadline" label="Must sail by" optional />
        </div>
      </details>
      <details class="whole fold">
        <summary>Restrictions on place and cranes</summary>
        <div class="form columns">
          <Restrictions terminal={terminal} />
        </div>
      </details>
    </>
  );
}

/**
 * The data of a `call.revised`: only what was edited, so that a report which came meanwhile stands.
 */
export function revisionOf(before: AnnouncedCall, after: AnnouncedCall): Draft {
  const revision = changedFields(before, after);
  for (const part of ['vessel', 'work'] as const) {
    if (revision[part]) revision[part] = changedFields(before[part], after[part]);
  }
  return revision;
}
