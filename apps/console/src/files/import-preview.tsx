import type { ImportResult } from '#formats';
import { localTimeLabel } from '#planning';
import { useDesk } from '../desk/desk-context.js';
import { counted, workLabel } from '../wording.js';

type Field = ImportResult['fields'][number];

const LISTED = 200;

export function Problems({ result: { problems } }: { result: ImportResult }) {
  if (problems.length === 0) return null;
  return (
    <ul class="problems" aria-label="Problems">
      {problems.map(({ severity, row, column, message }, index) => (
        <li key={index} class={severity === 'error' ? 'failure' : 'caution'}>
          <strong>
            {[severity === 'error' ? 'Error' : 'Warning', row && `row ${row}`, column]
              .filter(Boolean)
              .join(', ')}
            :
          </strong>{' '}
          {message}
        </li>
      ))}
    </ul>
  );
}

export function Columns({
  result,
  onMap,
}: {
  result: ImportResult;
  onMap: (index: number, field: Field | null) => void;
}) {
  if (result.columns.length === 0) return null;
  return (
    <div class="table-scroll">
      <table class="grid" aria-label="How each column is read">
        <thead>
          <tr>
            <th>Column</th>
            <th>Example</th>
            <th>Read as</th>
            <th>Note</th>
          </tr>
        </thead>
        <tbody>
          {result.columns.map(({ header, sample, field, note }, index) => (
            <tr key={index}>
              <th scope="row">{header}</th>
              <td>{sample}</td>
              <td>
                <select
                  aria-label={`Read ${header} as`}
                  value={field ?? ''}
                  onChange={(event) => onMap(index, (event.currentTarget.value as Field) || null)}
                >
                  <option value="">not used</option>
                  {result.fields.map((name) => (
                    <option key={name}>{name}</option>
                  ))}
                </select>
              </td>
              <td class="muted">{note}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Calls({ result: { calls, changes } }: { result: ImportResult }) {
  const { zone, archive } = useDesk();
  const effects = new Map(
    Object.entries(changes).flatMap(([effect, ids]) => ids.map((id) => [id, effect])),
  );
  const gone = [...changes.cancelled, ...changes.missing].filter(
    (id) => !calls.some((call) => call.id === id),
  );
  if (calls.length + gone.length === 0) return null;
  return (
    <div class="table-scroll">
      <table class="grid" aria-label="Calls in the file">
        <thead>
          <tr>
            {['Call', 'Vessel', 'Length', `ETA, ${zone}`, 'Due', 'Work', 'Effect'].map(
              (heading) => (
                <th key={heading}>{heading}</th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {gone.map((id) => (
            <tr key={id}>
              <th scope="row">{id}</th>
              <td colSpan={5}>{archive.calls.get(id)?.vessel?.name}</td>
              <td>{effects.get(id)}</td>
            </tr>
          ))}
          {calls.slice(0, LISTED).map(({ id, vessel, eta, due, work }) => (
            <tr key={id}>
              <th scope="row">{id}</th>
              <td>{vessel?.name}</td>
              <td>{vessel?.lengthM && `${vessel.lengthM} m`}</td>
              <td>{localTimeLabel(eta, zone, 'year')}</td>
              <td>{due && localTimeLabel(due, zone)}</td>
              <td>{workLabel(work)}</td>
              <td>{effects.get(id)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {calls.length > LISTED && (
        <p class="muted padded">and {counted(calls.length - LISTED, 'more call')}</p>
      )}
    </div>
  );
}
