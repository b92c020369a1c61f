import { countCranes, nameCranes } from '../plan/name-solution.js';
import { restoreStays } from '../plan/polish.js';
import { type CompiledCall, newProblem, UNPLACED } from '../problem/problem.js';
import { Exchange } from '../run/exchange.js';
import { Incumbent } from '../run/incumbent.js';
import type { Run } from '../run/method.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import { Solution } from '../schedule/solution.js';
import { stayPolicy } from '../schedule/stay-policy.js';
import { type Cycle, runCycle } from './cycle.js';
import { NAMING } from './parameters.js';
import { Rebuilder } from './rebuilder.js';
import { Reinsertion } from './reinsertion.js';

/** Its best plan is no plan of the true problem, so no other thread may see it. */
function privateIncumbent(from: Solution): Incumbent {
  const ignore = () => 0;
  return new Incumbent(from, new Exchange(), ignore, ignore, true);
}

/**
 * A cycle for a problem that names its cranes. A vessel's named cranes stand in the way of every
 * move beside it, so it rebuilds and anneals with the cranes only counted, names those of its best
 * plan, and then descends at its true cost.
 */
export class CountedShake {
  /** The run with the cranes only counted. Each cycle gives it a new incumbent. */
  private readonly counting: Run;
  private readonly counted: Solution;
  private readonly reinsertion: Reinsertion;
  private rebuilder: Rebuilder | undefined;
  private readonly countedBoard: Board;
  private readonly board: Board;
  private readonly inserter: Inserter;

  constructor(
    private readonly run: Run,
    private readonly calls: CompiledCall[],
    private readonly scale: number,
  ) {
    const problem = newProblem({
      ...run.problem,
      namesCranes: false,
      pricesCounts: true,
      transferSlots: 0,
    });
    this.counting = { ...run, problem };
    this.counted = new Solution(problem);
    this.reinsertion = new Reinsertion(problem, calls, run.random, scale);
    this.countedBoard = new Board(problem);
    this.board = new Board(run.problem);
    this.inserter = new Inserter(this.board, run.random, stayPolicy({ thorough: false }));
  }

  /** As `runCycle`, on these calls. The cycle's own neighbourhood names the cranes. */
  cycle(cycle: Cycle, moving: CompiledCall[]): Solution | null {
    const { run, scale, board } = this;
    const before = cycle.from.clone();
    const from = countCranes(before, this.counted);
    const best = this.searchCounted({ ...cycle, from }, moving);
    // A new stay can shift its neighbours' cranes, which counts do not show, so one that gains less
    // than that costs goes back.
    this.countedBoard.load(best);
    restoreStays(this.countedBoard, from, ({ craneChangeCost }) => craneChangeCost);
    if (!nameCranes(board, this.inserter, this.countedBoard.solution, before)) return null;
    this.takeCheaperStays();
    run.incumbent.offer(board.solution);
    return runCycle(run, scale, {
      ...cycle,
      from: board.solution,
      heat: 0,
      prices: null,
      share: (1 - this.countedShare) * cycle.share,
      iterations: (1 - this.countedShare) * cycle.iterations,
    });
  }

  private searchCounted(cycle: Cycle, moving: CompiledCall[]): Solution {
    const { counting, reinsertion, scale } = this;
    const { budget } = counting;
    const { best } = (counting.incumbent = privateIncumbent(cycle.from));
    const began = budget.progress();
    reinsertion.focusOn(moving);
    if (cycle.prices && this.isWorthRebuilding(cycle, moving)) {
      this.rebuilder ??= new Rebuilder(counting, scale);
      const until = began + NAMING.rebuildingShare * cycle.share;
      this.rebuilder.shake(best.clone(), cycle.prices, reinsertion, until);
    }
    const share = began + this.countedShare * cycle.share - budget.progress();
    if (share <= 0) return best;
    const iterations = this.countedShare * cycle.iterations;
    const from = best.clone();
    runCycle(counting, scale, { ...cycle, neighbourhood: reinsertion, from, share, iterations });
    return best;
  }

  /** The beam rebuilds all calls or none. */
  private isWorthRebuilding({ share }: Cycle, moving: CompiledCall[]): boolean {
    const { budget } = this.run;
    const seconds = (share * budget.remainingWorkSeconds()) / (1 - budget.progress());
    const hasTime = seconds >= NAMING.rebuildingSecondsPerCall * moving.length;
    return hasTime && moving.length === this.calls.length && !this.rebuilder?.futile;
  }

  private get countedShare(): number {
    return NAMING.countedShare[this.run.problem.transferSlots > 0 ? 'withTransfers' : 'without'];
  }

  /** Counts take no heed of stints, so most calls can shed some at once. */
  private takeCheaperStays(): void {
    const { board, inserter } = this;
    for (const { index } of this.calls) {
      const [place, cost] = [board.solution.place[index], board.solution.cost[index]];
      if (place === UNPLACED) continue;
      board.remove(index);
      if (!inserter.insert(index, cost)) board.putBack(index, place, cost);
    }
  }
}
