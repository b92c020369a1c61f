import { Beam } from '../beam/beam.js';
import type { Prices } from '../bound/index.js';
import { UNPLACED } from '../problem/problem.js';
import type { Run } from '../run/method.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';
import { stayPolicy } from '../schedule/stay-policy.js';
import { runCycle } from './cycle.js';
import type { Neighbourhood } from './neighbourhood.js';

const WIDTH = { first: 16, least: 4, most: 2000 };
/** Of the budget, for one build. The descent after it may take as much again. */
const SHARE = 0.08;
/** A build that takes this share of the budget is given up. */
const MOST_SHARE = 0.3;
/** The first build also learns its tables, and runs before it is compiled. */
const FIRST_BUILD_SLOWDOWN = 3;

const DESCENT_ITERATIONS_PER_CALL = 400;

/**
 * A shake that keeps only the berthed and pinned stays: it builds a new plan from the prices, and
 * descends from that.
 */
export class Rebuilder {
  /** True once a build has had nothing to place, or has taken too long to finish. */
  futile = false;
  private readonly beam: Beam;
  private readonly board: Board;
  private readonly inserter: Inserter;
  /** The share of the budget that a build takes for each node of its width. */
  private pace = 0;

  constructor(
    private readonly run: Run,
    prices: Prices,
    private readonly scale: number,
  ) {
    this.beam = new Beam(run.problem, prices, scale, run.random);
    this.board = new Board(run.problem);
    this.inserter = new Inserter(this.board, run.random, stayPolicy({ thorough: false }));
  }

  /**
   * `best` is a copy of the best solution. Ends by the time that the run's progress reaches
   * `until`.
   */
  shake(best: Solution, neighbourhood: Neighbourhood, until: number): void {
    const { run } = this;
    const share = Math.min(SHARE, (until - run.budget.progress()) / 2);

    const built = this.build(best, share);
    if (!built) return;
    const from = this.complete(built, best);
    run.incumbent.offer(from);

    const left = Math.min(share, until - run.budget.progress());
    const iterations = DESCENT_ITERATIONS_PER_CALL * from.place.length;
    if (left > 0)
      runCycle(run, this.scale, {
        neighbourhood,
        from,
        heat: 0,
        prices: null,
        share: left,
        iterations,
      });
  }

  private build(best: Solution, share: number): Solution | null {
    const { budget, problem } = this.run;
    const calls = problem.calls.filter(
      ({ index, required }) => !required && best.place[index] !== UNPLACED,
    );
    const held = best.clone();
    for (const { index } of calls) held.unplace(index);
    const began = budget.progress();
    const width =
      this.pace === 0
        ? WIDTH.first
        : Math.max(WIDTH.least, Math.min(WIDTH.most, Math.round(share / this.pace)));
    const built = this.beam.build(held, calls, width, (nodes) => {
      budget.charge(nodes);
      return !budget.isSpent() && budget.progress() - began < MOST_SHARE;
    });
    this.futile = built === null || calls.length === 0;
    this.pace = (budget.progress() - began) / width / (this.pace === 0 ? FIRST_BUILD_SLOWDOWN : 1);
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
