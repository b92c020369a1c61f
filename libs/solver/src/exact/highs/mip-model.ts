import type { ModelData } from 'highs';

/** A column and its coefficient. */
export type Term = [column: number, coefficient: number];

/** A mixed-integer program to minimise, built row by row. */
export class MipModel {
  readonly cost: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly integer: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly columns: number[] = [];
  private readonly coefficients: number[] = [];

  get columnCount(): number {
    return this.cost.length;
  }

  get rowCount(): number {
    return this.rowLower.length;
  }

  get nonzeros(): number {
    return this.columns.length;
  }

  binary(cost = 0): number {
    return this.variable(cost, 0, 1, true);
  }

  variable(cost: number, lower: number, upper: number, integer = false): number {
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(Number(integer));
    return this.cost.push(cost) - 1;
  }

  atMost(terms: Term[], most: number): void {
    this.between(-Infinity, terms, most);
  }

  atLeast(terms: Term[], least: number): void {
    this.between(least, terms, Infinity);
  }

  exactly(terms: Term[], value: number): void {
    this.between(value, terms, value);
  }

  /** No column may appear twice. */
  between(least: number, terms: Term[], most: number): void {
    for (const [column, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.columns.push(column);
      this.coefficients.push(coefficient);
    }
    this.endRow(least, most);
  }

  /** Bounds the plain sum of some columns. */
  count(least: number, columns: Iterable<number>, most: number): void {
    for (const column of columns) {
      this.columns.push(column);
      this.coefficients.push(1);
    }
    this.endRow(least, most);
  }

  toHighs(): ModelData {
    const size = { numCols: this.columnCount, numRows: this.rowCount };
    return {
      ...size,
      colCost: this.cost,
      colLower: this.lower,
      colUpper: this.upper,
      rowLower: this.rowLower,
      rowUpper: this.rowUpper,
      integrality: Int32Array.from(this.integer),
      matrix: {
        ...size,
        format: 'csr',
        starts: this.starts,
        indices: this.columns,
        values: this.coefficients,
      },
    };
  }

  private endRow(least: number, most: number): void {
    this.starts.push(this.columns.length);
    this.rowLower.push(least);
    this.rowUpper.push(most);
  }
}

export function times(coefficient: number, columns: number[]): Term[] {
  return columns.map((column) => [column, coefficient]);
}
