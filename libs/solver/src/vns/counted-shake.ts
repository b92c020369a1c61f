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
import { Reinsertion } from './reinsertion.js';

/**
 * A cycle for a problem that names its cranes. A vessel's named cranes stand in the way of every
 * move beside it, so it anneals with the cranes only counted, names those of its best plan, and
 * then anneals that gently at its true cost.
 */
export class CountedShake {
  private readonly counted: Solution;
  private readonly reinsertion: Reinsertion;
  private readonly countedBoard: Board;
  private readonly board: Board;
  private readonly inserter: Inserter;

  constructor(
    private readonly run: Run,
    private readonly calls: CompiledCall[],
    private readonly scale: number,
  ) {
    const relaxed = newProblem({
      ...run.problem,
      namesCranes: false,
      pricesCounts: true,
      transferSlots: 0,
    });
    this.counted = new Solution(relaxed);
    this.reinsertion = new Reinsertion(relaxed, calls, run.random, scale);
    this.countedBoard = new Board(relaxed);
    this.board = new Board(run.problem);
    this.inserter = new Inserter(this.board, run.random, stayPolicy({ thorough: false }));
  }

  /** As `runCycle`. The cycle's own neighbourhood is the one that names the cranes. */
  cycle(cycle: Cycle): Solution | null {
    const { run, scale, board } = this;
    const part = (share: number) => ({
      share: share * cycle.share,
      iterations: share * cycle.iterations,
    });
    const before = cycle.from.clone();
    const from = countCranes(before, this.counted);
    const incumbent = new Incumbent(
      from,
      new Exchange(),
      () => 0,
      () => undefined,
      true,
    );
    runCycle({ ...run, incumbent }, scale, {
      ...cycle,
      ...part(NAMING.countedShare),
      from,
      neighbourhood: this.reinsertion,
    });
    // A new stay can shift its neighbours' cranes, which counts do not show, so one that gains less
    // than that costs goes back.
    this.countedBoard.load(incumbent.best);
    restoreStays(this.countedBoard, from, ({ craneChangeCost }) => craneChangeCost);
    if (!nameCranes(board, this.inserter, this.countedBoard.solution, before)) return null;
    this.takeCheaperStays();
    run.incumbent.offer(board.solution);
    const named = { from: board.solution, heat: NAMING.heat, prices: null };
    return runCycle(run, scale, { ...cycle, ...part(1 - NAMING.countedShare), ...named });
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
