import type { ImportResult, Mapping } from '#formats';
import { save } from './save.js';
import type { Upload } from './upload.js';

interface Props {
  upload: Upload;
  result?: ImportResult;
  onChange: (change: Partial<Upload>) => void;
}

const DATE_ORDERS = { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' };
const DEFAULTS = [
  ['hours', 'Hours of work, if missing'],
  ['moves', 'Moves, if missing'],
  ['length', 'Length in metres, if missing'],
] as const;

/** The settings that settle what a file leaves unclear. They unfold when a problem points at one. */
export function ImportOptions({ upload: { options }, result, onChange }: Props) {
  const set = (change: Mapping) => onChange({ options: { ...options, ...change } });
  const needed =
    result?.problems
      .filter(({ severity }) => severity === 'error')
      .map(({ option }) => option ?? 'columns') ?? [];
  const field = (option: string) => (needed.includes(option) ? 'field needed' : 'field');

  const choice = (
    option: 'dateOrder' | 'dst' | 'decimal' | 'sheet',
    label: string,
    choices: Record<string, string>,
  ) => (
    <label class={field(option)}>
      {label}
      <select
        value={options[option] ?? ''}
        onChange={(event) => set({ [option]: event.currentTarget.value || undefined })}
      >
        <option value="">Work it out</option>
        {Object.entries(choices).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
  const words = (
    option: 'timeZone' | 'encoding' | 'from' | 'until' | 'location' | 'facility',
    label: string,
    placeholder?: string,
  ) => (
    <label class={field(option)}>
      {label}
      <input
        type="text"
        placeholder={placeholder}
        onChange={(event) => set({ [option]: event.currentTarget.value.trim() || undefined })}
      />
    </label>
  );
  const file = (part: 'vessels' | 'mapping', label: string) => (
    <label class="field">
      {label}
      <input
        type="file"
        onChange={(event) => onChange({ [part]: event.currentTarget.files?.[0] })}
      />
    </label>
  );
  const sheets = result?.sheets ?? (options.sheet === undefined ? [] : [String(options.sheet)]);

  return (
    <details
      class="import-options"
      open={
        Object.keys(options).some((key) => key !== 'columns') ||
        needed.some((option) => !option.startsWith('columns'))
      }
    >
      <summary>How to read it: dates, defaults, a vessel list, a saved mapping</summary>
      <div class="form">
        {(sheets.length > 1 || options.sheet !== undefined) &&
          choice('sheet', 'Sheet', Object.fromEntries(sheets.map((name) => [name, name])))}
        {words('timeZone', 'Time zone', result?.timeZone)}
        {choice('dateOrder', 'Date order', DATE_ORDERS)}
        {choice('dst', 'An hour that clocks skip or repeat', {
          earlier: 'The earlier time',
          later: 'The later time',
        })}
        {choice('decimal', 'Decimal mark', { point: 'Point', comma: 'Comma' })}
        {words('encoding', 'Encoding', result?.encoding)}
        {words('from', 'Only ETAs from', 'YYYY-MM-DD')}
        {words('until', 'Only ETAs before', 'YYYY-MM-DD')}
        {result?.format === 'dcsa' && [
          words('location', 'UN location code'),
          words('facility', 'Facility code'),
        ]}
        {DEFAULTS.map(([name, label]) => (
          <label key={name} class={field(`defaults.${name}`)}>
            {label}
            <input
              type="number"
              min={0}
              step="any"
              onChange={(event) =>
                set({
                  defaults: {
                    ...options.defaults,
                    [name]: event.currentTarget.valueAsNumber || undefined,
                  },
                })
              }
            />
          </label>
        ))}
        {file('vessels', 'Vessel list, for lengths')}
        {file('mapping', 'Saved mapping')}
        <p class="whole">
          <button
            type="button"
            class="link"
            onClick={() =>
              save(new Blob([`${JSON.stringify(options, null, 2)}\n`]), 'mapping.json')
            }
          >
            Save the choices made here as a mapping for next time
          </button>
        </p>
      </div>
    </details>
  );
}
