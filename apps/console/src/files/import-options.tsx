import type { Quay } from '#contracts';
import type { ImportResult } from '#formats';
import { useState } from 'preact/hooks';
import { ChoiceField, Labelled, NumberField, TextField } from '../form/fields.js';
import { useForm } from '../form/form-context.js';
import { useDesk } from '../state/desk-context.js';
import { save } from './save.js';
import { Meanings, RowFilter } from './word-options.js';

export const DATE_ORDERS = Object.entries({
  dmy: 'Day, month, year',
  mdy: 'Month, day, year',
  ymd: 'Year, month, day',
});

const STATUSES = { expected: 'Still to come', sailed: 'Has sailed', cancelled: 'Cancelled' };

const choice = (name: string, label: string, choices: [string, string][]) => (
  <ChoiceField name={name} label={label} placeholder="Work it out" choices={choices} />
);

const DISTANCES = Object.entries({ m: 'Metres', ft: 'Feet', cm: 'Centimetres' });
const DURATIONS = Object.entries({ h: 'Hours', min: 'Minutes', d: 'Days' });

const placesOf = (quays: Quay[] = []) =>
  quays.flatMap(({ id, berths = [] }): [string, string][] => [
    [id, `Quay ${id}`],
    ...berths.map(({ id: berth }): [string, string] => [berth, `Berth ${berth}`]),
  ]);

interface Props {
  result?: ImportResult;
  onFile: (part: 'vessels' | 'mapping', file: File | undefined) => void;
}

/** The settings that settle what a file leaves unclear. They unfold when an error points at one. */
export function ImportOptions({ result, onFile }: Props) {
  const { draft, faults } = useForm();
  const quays = useDesk().live.scenario?.terminal.quays;
  const [wasOpened, setWasOpened] = useState(false);
  const isNeeded = faults.some(({ path }) => !path.startsWith('columns'));
  const file = (part: 'vessels' | 'mapping', label: string) => (
    <Labelled label={label}>
      <input
        type="file"
        name={part}
        onChange={(event) => onFile(part, event.currentTarget.files?.[0])}
      />
    </Labelled>
  );
  const sheets = result?.sheets ?? [];
  const saveMapping = () => save(new Blob([`${JSON.stringify(draft, null, 2)}\n`]), 'mapping.json');
  return (
    <details
      class="import-options fold"
      open={wasOpened || isNeeded}
      onToggle={(event) => setWasOpened(event.currentTarget.open)}
    >
      <summary>How to read it: dates, statuses, defaults, a vessel list, a saved mapping</summary>
      <div class="form">
        {(sheets.length > 1 || draft.sheet !== undefined) &&
          choice(
            'sheet',
            'Sheet',
            sheets.map((name) => [name, name]),
          )}
        <NumberField
          name="headerRow"
          label="Header in row"
          placeholder={`${result?.headerRow ?? ''}`}
        />
        <TextField name="timeZone" label="Time zone" placeholder={result?.timeZone} />
        {choice('dateOrder', 'Date order', DATE_ORDERS)}
        <TextField name="day" label="Day, if it has only clock times" placeholder="YYYY-MM-DD" />
        {choice('dst', 'An hour that clocks skip or repeat', [
          ['earlier', 'The earlier time'],
          ['later', 'The later time'],
        ])}
        {choice('decimal', 'Decimal mark', [
          ['point', 'Point'],
          ['comma', 'Comma'],
        ])}
        {choice('units.draft', 'Drafts are in', DISTANCES)}
        {choice('units.length', 'Lengths are in', DISTANCES)}
        {choice('units.hours', 'Work times are in', DURATIONS)}
        <TextField name="encoding" label="Encoding" placeholder={result?.encoding} />
        {choice('markedRows', 'A row that is marked as cancelled', [
          ['cancel', 'Cancel its call'],
          ['keep', 'Keep its call'],
        ])}
        <Meanings
          option="statuses"
          noun="status"
          choices={Object.entries(STATUSES)}
          result={result}
        />
        <Meanings option="places" noun="place" choices={placesOf(quays)} result={result} />
        <RowFilter result={result} />
        <TextField name="from" label="Only ETAs from" placeholder="YYYY-MM-DD" />
        <TextField name="until" label="Only ETAs before" placeholder="YYYY-MM-DD" />
        {(result?.format === 'dcsa' || result?.format === 'iftsai') && (
          <>
            <TextField name="location" label="UN location code" />
            <TextField name="facility" label="Facility code" />
          </>
        )}
        <NumberField name="defaults.hours" label="Hours of work, if missing" />
        <NumberField name="defaults.moves" label="Moves, if missing" />
        <NumberField name="defaults.length" label="Length in metres, if missing" />
        {file('vessels', 'Vessel list, for lengths')}
        {file('mapping', 'Saved mapping')}
        <p class="whole">
          <button type="button" class="link" onClick={saveMapping}>
            Save the choices made here as a mapping for next time
          </button>
        </p>
      </div>
    </details>
  );
}
