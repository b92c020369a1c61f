import { Beam } from '../beam/beam.js';
import { Prices } from '../bound/index.js';
import { UNPLACED } from '../problem/problem.js';
import type { Run } from '../run/method.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';
import { stayPolicy } from '../schedule/stay-policy.js';
import { runCycle } from './cycle.js';
import type { Neighbourhood } from './neighbourhood.js';
import { REBUILDING } from './parameters.js';

const { width: WIDTH, share: SHARE, varied: VARIED } = REBUILDING;

/**
 * A shake that keeps only the berthed and pinned stays: it builds a new plan from the prices, and
 * descends from that.
 */
export class Rebuilder {
  /** True once a build has had nothing to place, or has taken too long to finish. */
  futile = false;
  private beam: Beam | undefined;
  private readonly board: Board;
  private readonly inserter: Inserter;
  private builds = 0;
  private lastGained = true;
  /** The share of the budget that a node of the last build took. */
  private pace = 0;

  constructor(
    private readonly run: Run,
    private readonly scale: number,
  ) {
    this.board = new Board(run.problem);
    this.inserter = new Inserter(this.board, run.random, stayPolicy({ thorough: false }));
  }

  /**
   * `best` is a copy of the best solution. Ends by the time that the run's progress reaches
   * `until`.
   */
  shake(best: Solution, prices: Prices, neighbourhood: Neighbourhood, until: number): void {
    const { run, scale } = this;
    const { budget, incumbent } = run;
    const beam = this.nextBeam(prices);
    const share = this.shareOfBuild(until - budget.progress());
    const built = this.build(beam, best, share);
    if (!built) return;
    const from = this.complete(built, best);
    incumbent.offer(from);

    const left = Math.min(share, SHARE.usual, until - budget.progress());
    const iterations = REBUILDING.descentIterationsPerCall * from.place.length;
    if (left > 0)
      runCycle(run, scale, { neighbourhood, from, heat: 0, prices: null, share: left, iterations });
    this.lastGained = incumbent.best.isBetterThan(best);
  }

  /** The same prices build much the same plan, so a build that gains nothing is not repeated. */
  private nextBeam(prices: Prices): Beam {
    const { problem, random } = this.run;
    if (this.lastGained || this.builds < VARIED.afterBuilds) {
      if (this.beam?.prices !== prices) this.beam = new Beam(problem, prices, this.scale, random);
      return this.beam;
    }
    const weight = 1 - VARIED.mostDiscount * random.next();
    const lowered = new Prices(prices.rows, prices.firstSlot, prices.slots);
    lowered.load(prices.values.map((price) => weight * price));
    return new Beam(problem, lowered, this.scale, random, VARIED.mostNoise * random.next());
  }

  /** One wide build beats several narrow ones. The first is quick, to have a fair plan early. */
  private shareOfBuild(left: number): number {
    const { calls } = this.run.problem;
    const most = SHARE.ofWhatIsLeft * left;
    if (this.builds === 0 && this.run.thread === 0) return Math.min(SHARE.first, most);
    const wanted = Math.max(SHARE.usual, WIDTH.ample * calls.length * this.pace || SHARE.blind);
    return wanted > most / 2 ? most : wanted;
  }

  private build(beam: Beam, best: Solution, share: number): Solution | null {
    const { budget, problem, thread } = this.run;
    const calls = problem.calls.filter(
      ({ index, required }) => !required && best.place[index] !== UNPLACED,
    );
    const held = best.clone();
    for (const { index } of calls) held.unplace(index);
    const due = budget.progress() + share;
    let [nodes, began] = [0, 0];
    const built = beam.build(held, calls, {
      // Neither way wins on every quay, so builds and threads take turns.
      fastest: (this.builds + thread) % 2 === 1,
      goOn: (more) => {
        if (nodes === 0) began = budget.progress();
        nodes += more;
        budget.charge(more);
        return !budget.isSpent() && budget.progress() < due + SHARE.overrun;
      },
      width: (stepsLeft) => {
        if (nodes >= REBUILDING.nodesToTime) this.pace = (budget.progress() - began) / nodes;
        if (this.pace === 0) return WIDTH.first;
        const affordable = Math.round((due - budget.progress()) / stepsLeft / this.pace);
        return Math.max(WIDTH.least, Math.min(WIDTH.most, affordable));
      },
    });
    this.builds++;
    this.futile = built === null || calls.length === 0;
    return built;
  }

  /** The calls that the beam left out keep their stays, or take the cheapest that are free. */
  private complete(built: Solution, best: Solution): Solution {
    const { board, inserter } = this;
    board.load(built);

    for (const { index } of this.run.problem.calls) {
      if (built.place[index] !== UNPLACED || best.place[index] === UNPLACED) continue;
      if (board.fits(best, index)) board.put(best, index);
      else inserter.insert(index);
    }
    return board.solution.clone();
  }
}
