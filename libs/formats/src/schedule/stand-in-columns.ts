import { filledCells, holdsDates, holdsTimes } from './column-contents.js';
import { type Field, REVISED } from './fields.js';
import type { Column, Table } from './find-table.js';
import type { TableMapping } from './mapping.js';
import type { Problems } from './problems.js';

const isArrivalAtBerth = ({ match }: Column) => /^eta(at)?berth$/.test(match?.stem ?? '');

/** Lets the next best of the `free` columns stand for a time that the file lacks. */
export function addStandIns(
  choice: Map<Field, Column[]>,
  free: Column[],
  given: NonNullable<TableMapping['columns']>,
  table: Table,
  problems: Problems,
): void {
  const lacks = (field: Field) => !choice.has(field) && given[field] === undefined;
  const standIn = (field: Field, other: Field) => {
    if (!lacks(field) || !choice.has(other)) return;
    choice.set(field, choice.get(other)!);
    choice.delete(other);
  };

  // "Berth" beside "Arrive" and "Sail" holds times, and not places.
  const [berth] = given.berth ? [] : (choice.get('berth') ?? []);
  const hasClocks = berth && filledCells(berth, table).some((cell) => String(cell).includes(':'));
  if (hasClocks && holdsDates(berth, table)) standIn('etb', 'berth');
  for (const field of ['eta', 'etb', 'etd'] as const) standIn(field, REVISED[field]);
  if (lacks('eta')) standIn('revisedEta', 'revisedEtb');
  standIn('eta', 'etb');

  if (lacks('eta')) {
    const [only, another] = free.filter(
      (column) => !column.match && column.mentions.includes('eta') && holdsTimes(column, table),
    );
    if (!only || another) return;
    choice.set('eta', [only]);
    const message = 'this is taken for the ETA. If it is not, give --map eta=COLUMN';
    problems.warn(message, { column: only.header, option: 'columns.eta' });
  }

  // Where the ETA is not at the berth, any time of berthing says when the wait ends.
  const [eta] = choice.get('eta') ?? [];
  if (!lacks('etb') || !eta || isArrivalAtBerth(eta) || eta.match?.field === 'etb') return;
  const isActual = (column: Column) =>
    column.match?.field === 'berthed' && holdsTimes(column, table);
  const berthing = free.find(isArrivalAtBerth) ?? free.find(isActual);
  if (berthing) choice.set('etb', [berthing]);
}
