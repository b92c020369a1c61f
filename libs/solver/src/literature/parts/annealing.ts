import type { Random } from '../../run/random.js';

/** Simulated annealing that cools geometrically from `hottest` to `coolest` in `period` steps, and is then reheated. */
export class Annealing {
  private steps = 0;

  constructor(
    private readonly hottest: number,
    private readonly coolest: number,
    private readonly period: number,
  ) {}

  get temperature(): number {
    return this.hottest > 0 ? this.hottest * (this.coolest / this.hottest) ** ((this.steps % this.period) / this.period) : 0;
  }

  /** Takes one step, and draws the most by which a solution may be worse and still be accepted: a rise passes with e^(-rise / T). */
  drawTolerance(random: Random): number {
    const tolerance = -this.temperature * Math.log(1 - random.next());
    this.steps++;
    return tolerance;
  }
}
