import { Between, type FindOperator } from 'typeorm';

/** A page of rows that are numbered from 1. `after` is in the direction of `order`. */
export interface Range {
  after?: number;
  limit: number;
  order?: 'asc' | 'desc';
}

export function boundsOf(
  { after, order }: Range,
  highest = Number.MAX_SAFE_INTEGER,
): [number, number] {
  return order === 'desc'
    ? [1, Math.min(highest, (after ?? Infinity) - 1)]
    : [Math.min(highest, (after ?? 0) + 1), highest];
}

export function within(range: Range, highest?: number): FindOperator<number> {
  return Between(...boundsOf(range, highest));
}

export function directionOf({ order }: Range): 'ASC' | 'DESC' {
  return order === 'desc' ? 'DESC' : 'ASC';
}
