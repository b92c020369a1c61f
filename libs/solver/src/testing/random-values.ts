import { HOUR_MS } from '#contracts';
import { Random } from '../random/random.js';

const FIRST_MS = Date.parse('2027-03-01T00:00:00Z');

/** The time so many hours after the first slot of a random scenario. */
export const hour = (hours: number) => new Date(FIRST_MS + hours * HOUR_MS).toISOString();

/** The draws that random scenarios are made of. */
export class Draws extends Random {
  readonly pick = <Item>(items: readonly Item[]) => items[this.below(items.length)];

  readonly maybe = <Fields>(probability: number, fields: () => Fields) =>
    this.chance(probability) ? fields() : undefined;

  readonly times = <Item>(count: number, item: (index: number) => Item) =>
    Array.from({ length: count }, (_, index) => item(index));

  /** At least one of the items, in their order. */
  readonly some = <Item>(items: readonly Item[]) => {
    const sure = this.below(items.length);
    return items.filter((_, index) => index === sure || this.chance(0.5));
  };

  /** A few hours while the quay is busy. It may begin inside a slot. */
  readonly period = () => {
    const from = this.between(-1, 4);
    return { from: hour(from + this.pick([0, 0.5])), until: hour(from + this.between(1, 4)) };
  };
}
