import { recommendedSettings, type Terminal, WEIGHT_NAMES, WEIGHTS } from '#contracts';
import { ChoiceField, NumberField, TextField } from '../form/fields.js';
import { useField } from '../form/form-context.js';
import { Rows } from '../form/rows.js';
import { capitalised } from '../wording/labels.js';

const TIME_ZONES = Intl.supportedValuesOf('timeZone');

export function TerminalSection({ hasId }: { hasId: boolean }) {
  return (
    <div class="form halves">
      <TextField name="name" label="Terminal name" optional />
      {!hasId && (
        <TextField
          name="id"
          label="Short id"
          hint="Letters, digits, - and _. Other systems send their reports to it, so it cannot change."
        />
      )}
      <TextField name="timeZone" label="Time zone" suggestions={TIME_ZONES} />
      <ChoiceField
        name="progress"
        label="Berthings and departures"
        hint="If your only feed is a schedule, let them be taken to follow the plan."
        choices={[
          ['reported', 'Count only once they are reported'],
          ['assumed', 'Are taken to follow the plan'],
        ]}
      />
    </div>
  );
}

export function WorkSection() {
  const minutes = (name: string, label: string, hint: string) => (
    <NumberField name={name} label={`${label}, minutes`} hint={hint} placeholder="0" />
  );
  return (
    <div class="form halves">
      <NumberField name="movesPerCraneHour" label="Moves an hour" hint="Of one crane alone" />
      <NumberField
        name="craneInterference"
        label="Crane efficiency side by side"
        hint="At 1, four cranes do the work of four; at 0.9, of about three and a half"
      />
      {minutes('mooringMinutes', 'Mooring', 'Alongside before work starts')}
      {minutes('unmooringMinutes', 'Unmooring', 'Alongside after work ends')}
      {minutes('craneTransferMinutes', 'Crane transfer', 'A crane is idle between two vessels')}
      {minutes('turnoverMinutes', 'Turnover', 'A place is empty between two vessels')}
      <NumberField
        name="extraWorkPer100M"
        label="Extra work away from the preferred place"
        hint="At 0.02, each 100 m adds 2% to the moves"
      />
    </div>
  );
}

function Windows() {
  const { value, set } = useField<NonNullable<Terminal['windows']>>('windows');
  return (
    <>
      <h3 class="whole">Berth windows</h3>
      <label class="check whole">
        <input
          type="checkbox"
          checked={value !== undefined}
          onChange={() => set(value ? undefined : recommendedSettings().windows)}
        />
        A vessel on its pro-forma time goes before one that has missed its own
      </label>
      {value && (
        <>
          <NumberField
            name="windows.graceHours"
            label="Hours of grace"
            hint="A vessel that is later than this has missed its window"
          />
          <NumberField
            name="windows.offWindowShare"
            label="Priority after a missed window"
            hint="From 0 to 1: the share of its delay that still counts"
          />
          <label class="check whole">
            <input
              type="checkbox"
              checked={value.fromFirstEta}
              onChange={() => set({ ...value, fromFirstEta: !value.fromFirstEta })}
            />
            Take the first ETA as the pro-forma time of a call that has none
          </label>
        </>
      )}
    </>
  );
}

export function PrioritySection() {
  return (
    <div class="form halves">
      <Windows />
      <h3 class="whole">
        Weights <small>the plan keeps their sum low; 1 is usually one vessel's hour</small>
      </h3>
      {WEIGHT_NAMES.map((name) => (
        <NumberField
          key={name}
          name={`costs.${name}`}
          label={WEIGHTS[name].label}
          hint={capitalised(WEIGHTS[name].paidFor)}
          placeholder="0"
        />
      ))}
    </div>
  );
}

export function PlanningSection() {
  return (
    <div class="form halves">
      <NumberField name="horizonHours" label="Plan ahead, hours" hint="Later calls are kept" />
      <NumberField name="slotMinutes" label="Time steps, minutes" />
      <NumberField
        name="noticeHours"
        label="Short notice, hours"
        hint="A change this close to a berthing costs more"
      />
      <NumberField name="replan.timeLimitSeconds" label="Seconds for each replan" />
      <ChoiceField
        name="replan.improvements"
        label="A better plan that is found with no news"
        unset="suggest"
        choices={[
          ['suggest', 'Is suggested'],
          ['publish', 'Is published at once'],
        ]}
      />
      <ChoiceField
        name="dcsaReplies"
        label="DCSA replies come from"
        unset="live"
        choices={[
          ['live', 'The live plan'],
          ['approved', 'Approved plans only'],
        ]}
      />
      <h3 class="whole">
        Sources of ETAs <small>the most trusted first, by the name that their reports carry</small>
      </h3>
      <Rows<string>
        name="sources"
        noun="source"
        ranked
        columns={[<TextField name="" label="Source" />]}
        next={() => ''}
      />
    </div>
  );
}
