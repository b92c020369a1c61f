import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import type { Random } from '../random/random.js';
import type { Solution } from '../schedule/solution.js';
import { FIRST_DAYS, STRETCH } from './parameters.js';

/** A stretch lies around the one of so many calls that loses most to the others. */
const TOURNAMENT = 2;
/** A call that waits belongs mostly where it is served, but this often where it arrives. */
const AT_ARRIVAL = 0.25;

/**
 * Draws stretches of time, as the calls in them, for cycles that leave the rest of the plan alone.
 */
export class Stretches {
  /**
   * Where a change costs more the further ahead it is: the calls of the next few days, and those
   * that the news has changed. The others will be replanned many times before they are worked.
   */
  readonly firstDays: CompiledCall[] | undefined;
  private readonly changed: CompiledCall[];

  /** `start` is the repaired previous plan. */
  constructor(
    private readonly calls: CompiledCall[],
    start: Solution,
    private readonly random: Random,
  ) {
    const isReplan = calls.some(({ previous }) => previous);
    this.changed = calls.filter(({ index, previous }) => {
      if (!previous) return isReplan;
      const sameEnd = (previous.end ?? start.end[index]) === start.end[index];
      return !(
        sameEnd &&
        previous.place === start.place[index] &&
        previous.start === start.start[index]
      );
    });
    const changed = new Set(this.changed);
    const nearUntil = start.problem.clock.slotsFor(FIRST_DAYS.hours);
    const near = calls.filter((call) => call.earliestStart < nearUntil || changed.has(call));
    const isFirmLater = calls.some(({ terms }) =>
      terms.some(({ name }) => name === 'perChangeDayAhead'),
    );
    if (isFirmLater && near.length > 0 && near.length < calls.length) this.firstDays = near;
  }

  /** About how many calls lie near the news; in a first plan, all. */
  get callsInNeed(): number {
    return Math.min(this.calls.length, this.changed.length * STRETCH.mostCalls || Infinity);
  }

  draw(solution: Solution, size: number): CompiledCall[] {
    const { random } = this;
    const centre = this.drawCentre(solution);

    const timeOf = ({ index, earliestStart, shortestStay }: CompiledCall) =>
      solution.place[index] === UNPLACED || random.chance(AT_ARRIVAL)
        ? earliestStart + shortestStay / 2
        : (solution.start[index] + solution.end[index]) / 2;
    const middle = timeOf(centre);
    return this.calls
      .map((call) => ({ call, distance: call === centre ? -1 : Math.abs(timeOf(call) - middle) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, size)
      .map(({ call }) => call);
  }

  private drawCentre({ cost, place }: Solution): CompiledCall {
    const { random, changed } = this;
    const pool = changed.length > 0 && random.chance(STRETCH.atTheNews) ? changed : this.calls;
    const lossOf = ({ index, soloCost }: CompiledCall) =>
      place[index] === UNPLACED ? Infinity : cost[index] - soloCost;
    const drawn = Array.from({ length: TOURNAMENT }, () => pool[random.below(pool.length)]);
    return drawn.reduce((worst, call) => (lossOf(call) > lossOf(worst) ? call : worst));
  }
}
