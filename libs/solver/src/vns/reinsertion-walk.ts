import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../problem/problem.js';
import { endCost, startCost } from '../problem/stay.js';
import type { Random } from '../run/random.js';
import { Board } from '../schedule/board.js';
import { ANYWHERE, Inserter } from '../schedule/inserter.js';
import { Solution } from '../schedule/solution.js';
import { Ruin } from './ruin.js';
import { drawThreshold } from './thresholds.js';
import type { Walk } from './walk.js';
const P = (globalThis as any).P ?? {};

/** Lifts a few related calls off the quay and puts them back, under every rule of the model. */
export class ReinsertionWalk implements Walk {
  readonly name = 'reinsertion';
  readonly hot = P.rh ?? 0.8;
  readonly cold = P.rc ?? 0.04;
  readonly inserter: Inserter;
  private readonly board: Board;
  private readonly before: Solution;
  private readonly ruin: Ruin;
  private readonly placeable: Int32Array;
  private readonly keys: Float64Array;
  private readonly unplacedCost: Float64Array;
  private readonly hopedCost: Float64Array;
  private readonly varied: Uint8Array;
  /** Where the move sends its first call, if it forces one. */
  private targetPlace = ANYWHERE;
  private targetStart = 0;
  stats: Record<string, number[]> = {};

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
    private readonly scale: number,
  ) {
    this.board = new Board(problem);
    this.inserter = new Inserter(this.board, random);
    this.before = new Solution(problem);
    this.placeable = Int32Array.from(problem.calls.filter(({ soloCost }) => soloCost < Infinity).map(({ index }) => index));
    this.ruin = new Ruin(problem, this.board.solution, this.placeable, random);
    this.keys = new Float64Array(problem.calls.length);
    this.hopedCost = new Float64Array(problem.calls.length);
    this.varied = new Uint8Array(problem.calls.length);
    this.unplacedCost = Float64Array.from(problem.calls, (call) => call.soloCost + scale * 2 + startCost(call, call.latestStart) + endCost(call, call.latestEnd));
  }

  load(solution: Solution): void {
    this.board.load(solution);
    this.before.copyFrom(solution);
  }

  current(): Solution {
    return this.board.solution;
  }

  step(temperature: number): void {
    const { random, board, ruin, before } = this;
    const call = this.problem.calls[this.placeable[random.below(this.placeable.length)]];
    const kind = random.next();
    const pushes = kind < (P.push ?? 0.12);
    this.targetPlace = ANYWHERE;
    ruin.begin(call.index);
    // A call that stays out grows dearer, until it is worth making room for.
    if (before.place[call.index] === UNPLACED) this.unplacedCost[call.index] = Math.min(this.unplacedCost[call.index] * 1.1, 1e6 * this.scale + call.soloCost);
    if (kind < (P.force ?? 0.5) || before.place[call.index] === UNPLACED) this.liftForTarget(call, pushes);
    else ruin.addNearest(call, before.place[call.index], before.start[call.index], before.end[call.index], random.between(1, P.k ?? 5));
    this.order(pushes);

    let allowance = drawThreshold(random, temperature);
    for (let at = 0; at < ruin.count; at++) {
      const index = ruin.calls[at];
      const cost = before.place[index] === UNPLACED ? this.unplacedCost[index] : before.cost[index];
      this.hopedCost[index] = cost - (cost - this.problem.calls[index].soloCost) * (P.opt ?? 0.7);
      allowance += cost - this.hopedCost[index];
      board.remove(index);
    }
    const ok = this.recreate(allowance, temperature, pushes);
    if (ok) {
      for (let at = 0; at < ruin.count; at++) before.copyStay(board.solution, ruin.calls[at]);
    } else {
      for (let at = 0; at < ruin.count; at++) board.remove(ruin.calls[at]);
      for (let at = 0; at < ruin.count; at++) board.put(before, ruin.calls[at]);
    }
  }

  private liftForTarget(call: CompiledCall, pushes: boolean): void {
    const { random, ruin, before } = this;
    const { index, places, shortestStay } = call;
    const placed = before.place[index] !== UNPLACED;
    const ideal = Math.max(call.earliestStart, Math.floor(call.eta));
    let place = placed ? before.place[index] : random.below(places.count);
    let start = placed ? before.start[index] : random.between(call.earliestStart, Math.min(call.latestStart, this.board.emptyFrom));
    const width = places.cellTo[place] - places.cellFrom[place];
    const kind = random.next();
    if (kind < (P.ta ?? 0.4) && placed) {
      // Takes a neighbour's spot.
      ruin.addNearest(call, place, Math.min(ideal, start), before.end[index], 1);
      const other = ruin.calls[ruin.count - 1];
      if (before.place[other] !== UNPLACED) {
        const rival = this.problem.calls[other].places;
        const { firstFrom, lastUntil } = this.inserter.indexOf(call);
        if (random.chance(0.7)) place = random.chance(0.5) ? firstFrom[rival.cellFrom[before.place[other]]] : lastUntil[rival.cellTo[before.place[other]]];
        start = random.chance(0.7) ? before.start[other] : before.end[other] - shortestStay;
        if (start < ideal && random.chance(0.7)) start = ideal;
      }
    } else if (kind < (P.tb ?? 0.6) && placed) {
      start += random.between(1, 1 + (shortestStay >> 2)) * (random.chance(0.7) ? -1 : 1);
    } else if (kind < (P.tc ?? 0.75) && placed) {
      place += random.between(1, 1 + (width >> 1)) * (random.chance(0.5) ? -1 : 1);
    } else if (call.previousPlace >= 0 && random.chance(0.5)) {
      place = call.previousPlace;
      start = Math.floor(call.previousStart);
    } else if (placed) {
      place = random.below(places.count);
      const rival = random.below(places.count);
      if (places.cost[rival] + places.costPerSlot[rival] + places.work[rival] < places.cost[place] + places.costPerSlot[place] + places.work[place]) place = rival;
      start = random.between(Math.min(ideal, start), Math.max(ideal, start));
    }
    this.targetPlace = place = Math.max(0, Math.min(places.count - 1, place));
    this.targetStart = start = Math.max(call.earliestStart, Math.min(call.latestStart, start));
    const end = start + places.shortestStay[place];
    ruin.addClashing(call, place, start, end);
    if (pushes) ruin.addFollowers(random.below(1 + (shortestStay >> 1)), P.chain ?? 7);
    else if (placed) ruin.addNearest(call, before.place[index], before.start[index], before.end[index], random.below(P.k2 ?? 3));
    if (call.maxCranes > 0) ruin.addNearest(call, place, start + 1, end - 1, random.below(P.k3 ?? 2));
  }

  private order(pushes: boolean): void {
    const { ruin, random, keys, before } = this;
    const kind = pushes ? 0 : random.next();
    for (let at = 0; at < ruin.count; at++) {
      const index = ruin.calls[at];
      const call = this.problem.calls[index];
      if (call.berthed) keys[index] = -NEVER * (1 + random.next());
      else if (kind < (P.oa ?? 0.25)) keys[index] = before.place[index] === UNPLACED ? call.earliestStart : before.start[index] + random.next() * call.shortestStay * (pushes ? 0.1 : 1);
      else if (kind < (P.ob ?? 0.5)) keys[index] = -call.shortestStay * (call.places.cellTo[0] - call.places.cellFrom[0]) * (0.5 + random.next());
      else keys[index] = random.next();
    }
    ruin.sort(keys, this.targetPlace === ANYWHERE ? 0 : 1);
  }

  /** Puts the lifted calls back. True if together they cost less than `allowance` above their solo costs. */
  private recreate(allowance: number, temperature: number, pushes: boolean): boolean {
    const { ruin, random, inserter, board, before, varied } = this;
    const { picker } = inserter;
    const { solution } = board;
    const slack = this.scale * (P.slack ?? 0.3);
    const noise = random.chance(P.pn ?? 0.15) ? temperature * (P.noise ?? 2) : this.scale * 1e-6;
    let left = allowance;
    inserter.thorough = random.chance(P.th ?? 0.01);
    for (let at = 0; at < ruin.count; at++) {
      const index = ruin.calls[at];
      const call = this.problem.calls[index];
      const isLast = at === ruin.count - 1;
      const capped = !isLast && call.maxCranes > 0 && random.chance(P.cap ?? 0.04);
      picker.craneCap = capped ? random.between(call.minCranes, call.maxCranes - 1) : NEVER;
      picker.fastest = !isLast && random.chance(P.fast ?? 0.2);
      picker.extras = call.maxCranes > 0 ? random.below(3) : 0;
      picker.noise = isLast ? this.scale * 1e-6 : noise;
      const forced = at === 0 && this.targetPlace !== ANYWHERE;
      const keepsPlace = before.place[index] !== UNPLACED && random.chance(pushes ? (P.keep ?? 0.7) : (P.keep2 ?? 0));
      const cutoff = this.hopedCost[index] + left + slack;
      const placed = forced
        ? inserter.insertFirst(index, this.targetStart, this.targetStart + call.shortestStay, this.targetPlace)
        : inserter.insert(index, cutoff, keepsPlace ? before.place[index] : ANYWHERE);
      if (!placed && (call.required || forced)) return false;
      varied[index] = placed && (forced || capped || picker.fastest || keepsPlace || picker.noise > this.scale * 1e-5) ? 1 : 0;
      left -= (placed ? solution.cost[index] : this.unplacedCost[index]) - this.hopedCost[index];
      if (left + slack <= 0) return false;
    }
    if (P.nodesc) return left > 0;
    picker.craneCap = NEVER;
    picker.fastest = false;
    picker.noise = 0;
    for (let at = 0; at < ruin.count; at++) {
      const index = ruin.calls[at];
      const cost = solution.cost[index];
      if (varied[index] === 0 || cost <= this.problem.calls[index].soloCost) continue;
      const place = solution.place[index];
      board.remove(index);
      if (inserter.insert(index, cost - 1e-6)) left += cost - solution.cost[index];
      else {
        solution.place[index] = place;
        solution.cost[index] = cost;
        board.occupy(index);
      }
    }
    return left > 0;
  }
}
