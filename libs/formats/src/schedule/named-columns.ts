import { closest } from 'fastest-levenshtein';
import { quote } from '#contracts';
import { columnLetters } from '../table/sheet.js';
import { holdTheSame } from './column-contents.js';
import { nameKey } from './fields.js';
import type { Column, Table } from './find-table.js';
import { type Problems, shortList } from './problems.js';

export const letterOf = ({ index }: Column) => `@${columnLetters(index)}`;

/**
 * The columns that a mapping names. A name is a header, the upper header of a group, `@` and a
 * column's letters, or several of those with `+` between them.
 */
export function columnsNamed(
  table: Table,
  name: string,
  problems: Problems,
  option: string,
): Column[] {
  const { columns } = table;
  const find = (wanted: string) =>
    [
      columns.filter((column) => column.header === wanted.trim()),
      columns.filter((column) => letterOf(column) === wanted.trim().toUpperCase()),
      columns.filter(({ keys }) => keys.includes(nameKey(wanted))),
    ].find(({ length }) => length > 0) ?? [];

  return (find(name).length > 0 ? [name] : name.split('+')).flatMap((part) => {
    const found = find(part);
    if (found.length === 0) {
      const members = columns.filter(({ group }) => group === nameKey(part));
      const totals = members.filter(({ match }) => match && !match.part);
      if (members.length > 0)
        return members.some(({ match }) => match?.part) && totals.length > 0 ? totals : members;
      const headers = columns.map(({ header }) => header);
      const hint = `Did you mean ${quote(closest(part, headers))}?`;
      const all = shortList(headers.map(quote), 40);
      problems.refuse(`there is no column ${quote(part)}. ${hint} The file has ${all}`, { option });
    } else if (!holdTheSame(found, table)) {
      const letters = found.map(letterOf).join(' or ');
      const message = `several columns are called ${quote(part)}. Name one by its letter: ${letters}`;
      problems.refuse(message, { option });
    }
    return found.slice(0, 1);
  });
}
