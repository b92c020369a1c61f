import { NEVER, UNPLACED } from '../../problem/problem.js';
import type { Run } from '../../run/method.js';
import { Random } from '../../random/random.js';
import { Board } from '../../schedule/board.js';
import { Inserter } from '../../schedule/inserter.js';
import { isCheaper, type Solution } from '../../schedule/solution.js';
import { stayPolicy } from '../../schedule/stay-policy.js';
import { BerthModel, type Queues } from './berth-model.js';

export interface Individual {
  queues: Queues;
  /** By call; NEVER for one that is left out. */
  starts: Int32Array;
  /** With the penalty for each call that is left out. */
  cost: number;
  lastEnd: number;
}

/** Stands in for chance, so that the same queues always give the same schedule. */
class Midpoint extends Random {
  override next(): number {
    return 0.5;
  }
}

/** Turns queues into schedules. */
export class Evaluator {
  readonly model: BerthModel;
  private readonly board: Board;
  private readonly inserter: Inserter;
  private readonly fixedStays: Solution;
  private bestCost = Infinity;

  /**
   * With `eager`, a call that does not fit where it is queued takes the first free stay, with all
   * the cranes it can get, not the cheapest.
   */
  constructor(
    private readonly run: Run,
    private readonly eager = false,
  ) {
    this.model = new BerthModel(run.start);
    this.board = new Board(run.problem);
    this.inserter = new Inserter(
      this.board,
      new Midpoint(0),
      stayPolicy({ thorough: false, fastest: eager }),
    );

    for (const call of this.model.fixed) this.board.put(run.start, call);
    this.fixedStays = this.board.solution.clone();
  }

  evaluate(queues: Queues): Individual {
    const individual = this.serveQueues(queues);
    return this.model.separable
      ? individual
      : { ...this.individualOf(this.toSolution(individual)), queues };
  }

  /** Evaluates, and offers the run any schedule that is the cheapest yet. */
  evaluateAndOffer(queues: Queues): Individual {
    const individual = this.evaluate(queues);
    if (isCheaper(individual.cost, this.bestCost)) {
      this.bestCost = individual.cost;
      const solution = this.model.separable ? this.toSolution(individual) : this.board.solution;
      if (this.model.objective.of(solution) < Infinity) this.run.incumbent.offer(solution);
    }
    return individual;
  }

  /**
   * Valid until the next call. A vessel that does not fit at its berth and start, for its length or
   * for cranes, takes another stay.
   */
  toSolution({ queues }: Pick<Individual, 'queues'>): Solution {
    const { board, inserter, model } = this;
    const { calls } = model.problem;
    const { starts } = this.serveQueues(queues);
    const turns = queues.flatMap((queue, berth) =>
      queue.map((call) => ({ call, place: model.placeAt(call, berth) })),
    );
    turns.sort(
      (a, b) =>
        Number(calls[b.call].required) - Number(calls[a.call].required) ||
        starts[a.call] - starts[b.call],
    );
    board.load(this.fixedStays);
    for (const { call, place } of turns) {
      if (starts[call] < NEVER && inserter.insertFirst(call, starts[call], starts[call], place))
        continue;
      if (!(this.eager && inserter.insertFirst(call, Math.ceil(calls[call].eta))))
        inserter.insert(call);
    }
    return board.solution;
  }

  /** The individual for a solution, with the solution's own figures. */
  individualOf(solution: Solution): Individual {
    const { model } = this;
    const starts = solution.start.map((start, call) =>
      solution.place[call] === UNPLACED ? NEVER : start,
    );
    const queues = model.emptyQueues();
    for (const call of model.calls.toSorted((a, b) => starts[a] - starts[b])) {
      queues[
        starts[call] === NEVER
          ? model.allowed[call][0]
          : model.berthOf(model.problem.calls[call], solution.place[call])
      ].push(call);
    }
    return { queues, starts, cost: model.objective.of(solution), lastEnd: lastEndOf(solution) };
  }

  /** The previous plan as repaired, if there is one. */
  warmQueues(): Queues[] {
    return this.run.problem.scenario.previous.length > 0
      ? [this.individualOf(this.run.start).queues]
      : [];
  }

  /** Each berth on its own: the thesis's pseudocode 3.1. */
  serveQueues(queues: Queues): Individual {
    const { model, fixedStays } = this;
    const starts = fixedStays.start.slice();
    let cost = 0;
    let lastEnd = 0;
    for (const call of model.fixed) {
      cost += fixedStays.cost[call];
      lastEnd = Math.max(lastEnd, fixedStays.end[call]);
    }
    for (let berth = 0; berth < queues.length; berth++) {
      let freeFrom = model.opensAt[berth];
      for (const call of queues[berth]) {
        cost += model.serve(call, berth, freeFrom);
        starts[call] = model.servedStart;
        freeFrom = model.servedEnd;
      }
      lastEnd = Math.max(lastEnd, freeFrom);
    }
    return { queues, starts, cost, lastEnd };
  }
}

function lastEndOf({ place, end }: Solution): number {
  return end.reduce(
    (last, slot, call) => (place[call] === UNPLACED ? last : Math.max(last, slot)),
    0,
  );
}
