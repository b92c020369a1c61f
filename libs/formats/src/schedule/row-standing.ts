import { quote } from '#contracts';
import { isBlank } from '../cells/cell-error.js';
import type { Row } from '../table/sheet.js';
import type { ColumnChoice } from './choose-columns.js';
import type { Field, Listing } from './fields.js';
import type { Column, Table } from './find-table.js';
import type { ValidMapping } from './mapping.js';
import { letterOf } from './named-columns.js';
import type { Problems } from './problems.js';
import {
  isCancellingWord,
  meaningOfStatus,
  mentionsCancelling,
  withoutCancelMark,
} from './statuses.js';

/** In these, "cancelled" is about the call. Under "Bunkers" or "Pilot" it need not be. */
const ABOUT_THE_CALL: Field[] = [
  'call',
  'vessel',
  'voyage',
  'eta',
  'etb',
  'etd',
  'berth',
  'remarks',
];
const LONGEST_STATUS = 60;
const YES = /^(y|yes|x|1|true|si|sí|sim|oui|ja|✓)$/i;

/** Tells from a row's status and marks whether its call is still to come. */
export class RowStanding {
  private readonly aboutTheCall: Set<Column>;
  private readonly statusColumns: Column[];

  constructor(
    private readonly table: Table,
    private readonly choice: ColumnChoice,
    private readonly mapping: ValidMapping,
    private readonly problems: Problems,
  ) {
    this.aboutTheCall = new Set(ABOUT_THE_CALL.flatMap((field) => choice.get(field) ?? []));
    this.statusColumns = choice.get('status') ?? [];
  }

  isCancelled(row: Row): boolean {
    if (this.statusesOf(row).some(({ meaning }) => meaning === 'cancelled')) return true;
    const { markedRows } = this.mapping;
    if (markedRows === 'keep') return false;
    const { mark, isClear } = this.markOf(row) ?? {};
    if (mark === undefined) return false;
    if (markedRows === 'cancel') return true;
    const message = isClear
      ? 'a mark in the row is taken to cancel the call. If not, give --marked-rows keep'
      : 'the row may be cancelled, and is planned all the same. To cancel it, give --marked-rows cancel';
    this.problems.warn(message, { row: row.number, option: 'markedRows' }, mark);
    return isClear!;
  }

  hasSailed(row: Row, { eta = 0, etd = Infinity }: Listing, nowMs: number): boolean {
    const statuses = this.statusesOf(row);
    const isAlongside = eta <= nowMs && nowMs < etd && etd < Infinity;
    const sailed = statuses.find(
      ({ meaning }) => meaning === 'sailed' || (meaning === 'closed' && !isAlongside),
    );
    for (const { word } of statuses.filter(({ meaning }) => meaning === undefined)) {
      const outcome = sailed ? 'another says that the vessel has sailed' : 'the call is planned';
      this.problems.warn(
        `this status is not understood, and ${outcome}. Give --status WORD=expected, sailed or cancelled`,
        { row: row.number, option: 'statuses', value: word },
        word,
      );
    }
    if (!sailed) this.warnOfSailingElsewhere(row);
    if (sailed) {
      this.problems.warn(
        'this status says that the vessel has sailed, so it gets no berth. To plan it, give --status WORD=expected',
        { row: row.number, option: 'statuses', value: sailed.word },
        sailed.word,
      );
    }
    return sailed !== undefined;
  }

  /** The status may be under a header that is not known, or among the remarks. */
  private warnOfSailingElsewhere({ number, cells }: Row): void {
    if (this.mapping.columns?.status !== undefined) return;
    for (const column of this.table.columns) {
      const cell = cells[column.index];
      const isText =
        typeof cell === 'string' && /^\p{L}/u.test(cell) && cell.length < LONGEST_STATUS;
      const isFree = !column.match || column.match.field === 'remarks';
      if (!isText || !isFree || meaningOfStatus(cell) !== 'sailed') continue;
      this.problems.warn(
        `the vessel may have sailed, and is planned all the same. If this is its status, give --map status=${letterOf(column)}`,
        { row: number, column: column.header, option: 'columns.status' },
        quote(cell),
      );
    }
  }

  private statusesOf({ cells }: Row) {
    return this.statusColumns
      .filter(({ index }) => !isBlank(cells[index]))
      .map(({ index }) => String(cells[index]).slice(0, LONGEST_STATUS))
      .map((word) => ({ word, meaning: meaningOfStatus(word, this.mapping.statuses) }));
  }

  /** The clearest sign of cancellation outside the status. */
  private markOf({ cells, struck = [] }: Row): { mark: string; isClear: boolean } | undefined {
    const [name] = this.choice.get('vessel') ?? this.choice.get('call') ?? [];
    const marks = cells.flatMap((cell, index) => {
      const text = String(cell).slice(0, 500);
      const column: Column | undefined = this.table.columns[index];
      if (struck.includes(index))
        return { mark: `${quote(text)} struck out`, isClear: column === name };
      if (text === '' || this.statusColumns.includes(column)) return [];
      if (YES.test(text) && isCancellingWord(column?.header ?? ''))
        return { mark: quote(column.header), isClear: true };
      if (!/\p{L}{2}/u.test(text) || !(isCancellingWord(text) || mentionsCancelling(text)))
        return [];
      const isAboutTheCall = !column?.keys.length || this.aboutTheCall.has(column);
      const rest = withoutCancelMark(text);
      const isNamed = column === name || this.choice.get('voyage')?.includes(column) === true;
      return {
        mark: quote(text),
        isClear: isAboutTheCall && (isNamed ? rest !== undefined : rest === ''),
      };
    });
    return marks.find(({ isClear }) => isClear) ?? marks.at(0);
  }
}
