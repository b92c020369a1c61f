import { type CompiledCall, UNPLACED } from '../problem/problem.js';
import type { Random } from '../random/random.js';
import type { Board } from '../schedule/board.js';
import type { Inserter } from '../schedule/inserter.js';
import { TARGET } from './parameters.js';
import type { Ruin } from './ruin.js';

/**
 * A place and start to which a move forces one call, whoever is there. Insertion alone would only
 * ever take what is free and cheapest.
 */
export class Target {
  place = 0;
  start = 0;

  constructor(
    private readonly board: Board,
    private readonly inserter: Inserter,
    private readonly ruin: Ruin,
    private readonly random: Random,
  ) {}

  draw(call: CompiledCall): void {
    const { random } = this;
    const { solution, emptyFrom } = this.board;
    const { index, places } = call;
    if (solution.place[index] === UNPLACED) {
      this.place = random.below(places.count);
      this.start = random.between(call.earliestStart, Math.min(call.latestStart, emptyFrom));
    } else {
      this.place = solution.place[index];
      this.start = solution.start[index];
      let kind = random.next();
      if ((kind -= TARGET.neighbour) < 0) this.takeNeighbours(call);
      else if ((kind -= TARGET.otherStart) < 0)
        this.start += this.nudge(call.shortestStay >> 2, TARGET.usual);
      else if (kind < TARGET.otherPlace)
        this.place += this.nudge(
          (places.cellTo[this.place] - places.cellFrom[this.place]) >> 1,
          0.5,
        );
      else if (call.previousPlace >= 0 && random.chance(0.5)) this.goBack(call);
      else this.jump(call);
    }
    this.place = Math.max(0, Math.min(places.count - 1, this.place));
    this.start = Math.max(call.earliestStart, Math.min(call.latestStart, this.start));
  }

  private takeNeighbours(call: CompiledCall): void {
    const { random, ruin } = this;
    const { solution, problem } = this.board;
    const onTime = onTimeStart(call);
    ruin.addNearest(call, this.place, Math.min(onTime, this.start), solution.end[call.index], 1);
    const other = ruin.calls[ruin.count - 1];
    const theirs = solution.place[other];
    if (theirs === UNPLACED) return;
    if (random.chance(TARGET.usual)) {
      const { cellFrom, cellTo } = problem.calls[other].places;
      const { firstFrom, lastUntil } = this.inserter.indexOf(call);
      this.place = random.chance(0.5) ? firstFrom[cellFrom[theirs]] : lastUntil[cellTo[theirs]];
    }
    this.start = random.chance(TARGET.usual)
      ? solution.start[other]
      : solution.end[other] - call.shortestStay;
    if (this.start < onTime && random.chance(TARGET.usual)) this.start = onTime;
  }

  private nudge(most: number, chanceOfLess: number): number {
    return this.random.between(1, 1 + most) * (this.random.chance(chanceOfLess) ? -1 : 1);
  }

  private goBack({ previousPlace, previousStart }: CompiledCall): void {
    this.place = previousPlace;
    this.start = Math.floor(previousStart) | 0;
  }

  /** The more promising of two places, at some time between now and on time. */
  private jump(call: CompiledCall): void {
    const { random } = this;
    const { count, cost, costPerSlot, work } = call.places;
    const one = random.below(count);
    const other = random.below(count);
    this.place =
      cost[one] + costPerSlot[one] + work[one] < cost[other] + costPerSlot[other] + work[other]
        ? one
        : other;
    const onTime = onTimeStart(call);
    this.start = random.between(Math.min(onTime, this.start), Math.max(onTime, this.start));
  }
}

function onTimeStart({ earliestStart, eta }: CompiledCall): number {
  return Math.max(earliestStart, Math.floor(eta)) | 0;
}
