import type { Random } from '../../random/random.js';

/**
 * Simulated annealing that cools geometrically from `hottest` to `coolest` in `period` steps, and
 * is then reheated.
 */
export class Annealing {
  private steps = 0;

  constructor(
    private readonly hottest: number,
    private readonly coolest: number,
    private readonly period: number,
    /**
     * The share of the run that is spent. A run that is too short for one period still cools, by
     * this.
     */
    private readonly progress: () => number = () => 0,
  ) {}

  get temperature(): number {
    const { hottest, coolest, steps, period } = this;
    const phase = Math.max((steps % period) / period, steps < period ? this.progress() : 0);
    return hottest > 0 ? hottest * (coolest / hottest) ** phase : 0;
  }

  /**
   * Takes one step, and draws the most by which a solution may be worse and still be accepted: a
   * rise passes with e^(-rise / T).
   */
  drawTolerance(random: Random): number {
    const tolerance = -this.temperature * Math.log(1 - random.next());
    this.steps++;
    return tolerance;
  }
}
