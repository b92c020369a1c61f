import { quote } from '#contracts';
import type { Cell } from '../table/sheet.js';
import { CellError } from './cell-error.js';

export type DecimalMark = 'point' | 'comma';

export interface Quantity {
  /** The unit that values are returned in. */
  unit: string;
  /** What a vessel or a call can plausibly have. A value outside it is a slip or another unit. */
  min: number;
  max: number;
  /** The size of each unit that may follow a value or a header. */
  units: Map<string, number>;
  isCount?: boolean;
}

const unitsOf = (...groups: [names: string, size: number][]) =>
  new Map(groups.flatMap(([names, size]) => names.split(' ').map((name) => [name, size] as const)));

export const DISTANCE = unitsOf(
  ['m mt mts mtr mtrs metre metres meter meters metros metri', 1],
  ["ft feet foot fot '", 0.3048],
  ['dm', 0.1],
  ['cm', 0.01],
  ['mm', 0.001],
);
const DURATION = unitsOf(
  ['h hr hrs hour hours horas std', 1],
  ['min mins minute minutes', 1 / 60],
  ['d day days', 24],
);
const COUNT = unitsOf([
  'move moves mvs box boxes bx cntr cntrs containers unit units van qty count no total ea pcs',
  1,
]);

export const QUANTITIES = {
  length: { unit: 'm', min: 5, max: 500, units: DISTANCE },
  draft: { unit: 'm', min: 0.3, max: 30, units: DISTANCE },
  position: { unit: 'm', min: 0, max: 100_000, units: DISTANCE },
  hours: { unit: 'hours', min: 0, max: 8760, units: DURATION },
  moves: { unit: 'moves', min: 0, max: 50_000, units: COUNT, isCount: true },
  cranes: {
    unit: 'cranes',
    min: 1,
    max: 30,
    units: unitsOf(['cranes qc qcs no count', 1]),
    isCount: true,
  },
  rate: { unit: 'moves an hour', min: 1, max: 500, units: unitsOf(['mph', 1]) },
} satisfies Record<string, Quantity>;

const SPELLINGS = {
  point: /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d*))?$/,
};

function valueWith(mark: DecimalMark, digits: string): number | undefined {
  const [, whole, fraction = ''] = SPELLINGS[mark].exec(digits) ?? [];
  return whole === undefined || whole + fraction === ''
    ? undefined
    : Number(`0${whole.replace(/\D/g, '')}.${fraction}`);
}

function splitUnit(cell: string): { digits: string; unit: string } {
  const [, digits = '', unit = ''] =
    (cell.length <= 40 &&
      /^\+?([\d.,'’ ]*[\d.,]) ?([a-z]*|')\.?$/.exec(cell.normalize('NFKC').toLowerCase())) ||
    [];
  return { digits, unit };
}

/**
 * The mark that these cells prove, as 12,5 or 1,200.5 do; undefined if none does or they disagree.
 */
export function findDecimalMark(cells: Cell[]): DecimalMark | undefined {
  const proven = new Set<DecimalMark>();
  for (const cell of cells) {
    if (typeof cell === 'number' || !/[.,]/.test(cell)) continue;
    const marks = (['point', 'comma'] as const).filter(
      (mark) => valueWith(mark, splitUnit(cell).digits) !== undefined,
    );
    if (marks.length === 1) proven.add(marks[0]);
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

export interface NumberRules {
  /** The header's unit. */
  unit?: string;
  /** What the user said. It binds. */
  given?: DecimalMark;
  /** What other cells show. It decides only between two plausible readings. */
  found?: DecimalMark;
}

/** Zero passes whatever the quantity, since many systems write it for "not known". */
export function readQuantity(cell: Cell, quantity: Quantity, rules: NumberRules): number {
  const isPlausible = (value: number) =>
    value === 0 || (value >= quantity.min && value <= quantity.max);
  const readings = readingsOf(cell, quantity, rules);
  const plausible = readings.filter(({ value }) => isPlausible(value));
  if (plausible.length === 0) {
    const { min, max, unit } = quantity;
    throw new CellError(
      `${quote(cell)} is outside ${min} to ${max.toLocaleString('en')} ${unit}. If it is in another unit, name that in the header or with --unit`,
      'units',
    );
  }
  if (plausible.length === 1 || plausible[0].value === plausible[1].value)
    return plausible[0].value;
  // Nobody counts 1.234 moves, so there the mark parts thousands.
  if (
    quantity.isCount &&
    !(rules.found && plausible.every(({ value }) => Number.isInteger(value)))
  ) {
    return Math.max(plausible[0].value, plausible[1].value);
  }
  const settled = plausible.find(({ mark }) => mark === rules.found);
  if (settled) return settled.value;
  const both = plausible.map(({ value }) => value).join(' or ');
  throw new CellError(
    `${quote(cell)} can be ${both} ${quantity.unit}. Choose with --decimal point or --decimal comma`,
    'decimal',
  );
}

function readingsOf(
  cell: Cell,
  { units, unit: baseUnit }: Quantity,
  rules: NumberRules,
): { value: number; mark?: DecimalMark }[] {
  const scaled = (value: number, unit = '') =>
    Math.round(value * (units.get(unit || (rules.unit ?? '')) ?? 1) * 1e6) / 1e6;
  if (typeof cell === 'number') return [{ value: scaled(cell) }];

  const clock =
    units === DURATION && /^(\d{1,4})(?::|h ?)([0-5]\d)(?::([0-5]\d)| ?m(?:in)?)?$/i.exec(cell);
  if (clock)
    return [{ value: Number(clock[1]) + Number(clock[2]) / 60 + Number(clock[3] ?? 0) / 3600 }];
  const feet = units === DISTANCE && /^(\d{1,4})['′] ?(\d|0\d|1[01])(?:["″]|'')$/.exec(cell);
  if (feet) return [{ value: scaled(Number(feet[1]) + Number(feet[2]) / 12, 'ft') }];
  if (/^\d(\.\d+)?e[+-]?\d\d?$/i.test(cell)) return [{ value: scaled(Number(cell)) }];

  const { digits, unit } = splitUnit(cell);
  const readings = (rules.given ? [rules.given] : (['point', 'comma'] as const)).flatMap((mark) => {
    const value = valueWith(mark, digits);
    return value === undefined ? [] : [{ value: scaled(value, unit), mark }];
  });
  if (/^[-−]\s?\d/.test(cell)) throw new CellError(`${quote(cell)} is negative`);
  if (readings.length === 0)
    throw new CellError(
      `${quote(cell)} is not a number${rules.given ? ` with a decimal ${rules.given}` : ''}`,
    );
  if (unit && !units.has(unit)) throw new CellError(`${quote(cell)} is not in ${baseUnit}`);
  return readings;
}
