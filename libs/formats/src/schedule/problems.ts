export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  /** As a spreadsheet program numbers it. For a warning about several rows, the first of `rows`. */
  row?: number;
  rows?: number[];
  column?: string;
  /** The mapping's key that settles it, such as `dateOrder` or `defaults.hours`. */
  option?: string;
  /** An error that spoils only its own row, which `--skip-bad-rows` leaves out. */
  skippable?: boolean;
}

type Place = Pick<Problem, 'row' | 'column' | 'option'>;

export function shortList(items: (string | number)[], most = 6): string {
  return items.length > most
    ? `${items.slice(0, most).join(', ')} and ${items.length - most} more`
    : items.join(', ');
}

export class Problems {
  private readonly errors: Problem[] = [];
  private readonly warnings = new Map<
    string,
    { place: Place; message: string; rows: number[]; subjects: Set<string> }
  >();

  /** The file as a whole cannot be trusted. */
  refuse(message: string, place: Place = {}): void {
    this.errors.push({ severity: 'error', ...place, message });
  }

  badRow(message: string, place: Place): void {
    this.errors.push({ severity: 'error', ...place, message, skippable: true });
  }

  /** Warnings with the same words become one, which lists their rows and subjects. */
  warn(message: string, place: Place = {}, subject?: string): void {
    const key = `${place.column}:${message}`;
    const warning = this.warnings.get(key) ?? {
      place,
      message,
      rows: [],
      subjects: new Set<string>(),
    };
    this.warnings.set(key, warning);
    if (place.row !== undefined) warning.rows.push(place.row);
    if (subject !== undefined) warning.subjects.add(subject);
  }

  list(): Problem[] {
    const warnings = [...this.warnings.values()].map(
      ({ place, message, rows, subjects }): Problem => ({
        severity: 'warning',
        ...place,
        ...(rows.length > 1 && { rows }),
        message: subjects.size > 0 ? `${message}: ${shortList([...subjects])}` : message,
      }),
    );
    return [...this.errors.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)), ...warnings];
  }
}

export function isImportable(problems: Problem[], skipBadRows = false): boolean {
  return problems.every(
    ({ severity, skippable }) => severity === 'warning' || (skipBadRows && skippable),
  );
}

/** Such as `row 4, column "ETA"`. Empty for a problem of the whole file. */
export function placeOfProblem({ row, rows, column }: Problem): string {
  const where = rows ? `rows ${shortList(rows)}` : row && `row ${row}`;
  return [where, column && `column ${JSON.stringify(column)}`].filter(Boolean).join(', ');
}
