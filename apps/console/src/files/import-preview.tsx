import type { ImportResult } from '#formats';
import { localTimeLabel } from '#planning';
import { Table } from '../controls/table.js';
import { useDesk } from '../state/desk-context.js';
import { capitalised, counted, fieldName, inPlainWords, workLabel } from '../wording/labels.js';
import { withoutFlags } from './problems.js';

type Field = ImportResult['fields'][number];

const LISTED = 200;

export function Columns({
  result,
  onMap,
}: {
  result: ImportResult;
  onMap: (index: number, field: Field | null) => void;
}) {
  if (result.columns.length === 0) return null;
  const rows = result.columns.map(({ header, letter, sample, field, note }, index) => [
    <>
      <small>{letter}</small> {header}
    </>,
    sample,
    <select
      name="columns"
      aria-label={`Read ${header} as`}
      value={field ?? ''}
      onChange={(event) => onMap(index, (event.currentTarget.value as Field) || null)}
    >
      <option value="">not used</option>
      {result.fields.map((name) => (
        <option key={name} value={name}>
          {fieldName(name)}
        </option>
      ))}
    </select>,
    <span class="muted">{note && withoutFlags(note)}</span>,
  ]);
  const headings = ['Column', 'Example', 'Read as', 'Note'];
  return (
    <div class="table-scroll">
      <Table label="How each column is read" headings={headings} rows={rows} />
    </div>
  );
}

function valueLabel(value: unknown, zone: string): string {
  if (value === undefined || value === null) return 'none';
  if (typeof value !== 'object') return inPlainWords(String(value as string | number), zone);
  return Object.values(value)
    .map((part) => valueLabel(part, zone))
    .join(' ');
}

/** Each field of a call that the file changes, with its old and its new value. */
function Revision({ fields }: { fields: ImportResult['revisions'][number]['fields'] }) {
  const { zone } = useDesk();
  return fields.map(({ field, before, after }) => (
    <p key={field}>
      {capitalised(fieldName(field.replace(/^(work|vessel)\./, '')))}:{' '}
      <del>{valueLabel(before, zone)}</del> → <ins>{valueLabel(after, zone)}</ins>
    </p>
  ));
}

/** The calls that the file changes come first. */
export function Calls({ result: { calls, changes, revisions } }: { result: ImportResult }) {
  const { zone, archive } = useDesk();
  const effects = new Map(
    Object.entries(changes).flatMap(([effect, ids]) => ids.map((id) => [id, effect])),
  );
  const revised = new Map(revisions.map(({ call, fields }) => [call, fields]));
  const gone = [...changes.cancelled, ...changes.missing].filter(
    (id) => !calls.some((call) => call.id === id),
  );
  if (calls.length + gone.length === 0) return null;
  const rank = (id: string) => (revised.has(id) ? 0 : effects.get(id) === 'unchanged' ? 2 : 1);
  const listed = calls.toSorted((one, other) => rank(one.id) - rank(other.id)).slice(0, LISTED);
  const rows = [
    ...gone.map((id) => [id, archive.nameOf(id), '', '', '', '', effects.get(id)]),
    ...listed.map(({ id, vessel, eta, due, work }) => [
      id,
      vessel?.name,
      vessel?.lengthM && `${vessel.lengthM} m`,
      localTimeLabel(eta, zone, 'year'),
      due && localTimeLabel(due, zone),
      workLabel(work),
      revised.has(id) ? <Revision fields={revised.get(id)!} /> : effects.get(id),
    ]),
  ];
  const headings = ['Call', 'Vessel', 'Length', `ETA, ${zone}`, 'Due', 'Work', 'Effect'];
  return (
    <div class="table-scroll">
      <Table label="Calls in the file" headings={headings} rows={rows} />
      {calls.length > LISTED && (
        <p class="muted padded">and {counted(calls.length - LISTED, 'more call')}</p>
      )}
    </div>
  );
}
