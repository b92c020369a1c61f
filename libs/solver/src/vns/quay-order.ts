import type { Prices } from '../bound/index.js';
import { type CompiledCall, type Problem, UNPLACED } from '../problem/problem.js';
import type { Random } from '../random/random.js';
import type { Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';
import { REORDERING } from './parameters.js';
import type { QueueTiming } from './queue-timing.js';
import { drawThreshold } from './thresholds.js';
import type { Neighbourhood } from './neighbourhood.js';

/** As many as take about the time of one reinsertion. */
const MOVES_PER_STEP = 64;
const { swap, placeOnly, turnOnly, inside } = REORDERING;

// The fields of a turn.
const OPTION = 0;
const CELL_FROM = 1;
const CELL_TO = 2;
const START = 3;
const END = 4;
/** The latest end of this turn and all before it. */
const LAST_END = 5;
const FIELDS = 6;

/**
 * Reorders vessels of any length. Each has a place and a turn, and starts when the vessels that
 * come before it there have left, so a move pushes and pulls those behind it. Turns are kept in
 * order of start.
 */
export class QuayOrder implements Neighbourhood {
  readonly hot = 1.2;
  readonly cold = 0.15;
  readonly longestCycle = 2000;
  private readonly calls: number[];
  /**
   * The turns as they stand, and a copy in which a move is tried. Berthed vessels have the first
   * turns.
   */
  private readonly turns: Int32Array;
  private readonly trial: Int32Array;
  private readonly costs: Float64Array;
  private readonly trialCosts: Float64Array;
  private readonly cellFrom: Int32Array;
  private readonly cellTo: Int32Array;
  private readonly firstMovable: number;
  private prices: Prices | null = null;
  private priceWeight = 0;

  constructor(
    private readonly problem: Problem,
    placeable: CompiledCall[],
    private readonly timing: QueueTiming,
    private readonly inserter: Inserter,
    private readonly random: Random,
    private readonly scale: number,
  ) {
    this.calls = placeable.map(({ index }) => index);
    this.firstMovable = problem.calls.filter(({ berthed }) => berthed).length;
    this.turns = new Int32Array(this.calls.length * FIELDS);
    this.trial = this.turns.slice();
    this.costs = new Float64Array(problem.calls.length);
    this.trialCosts = new Float64Array(this.calls.length);
    this.cellFrom = new Int32Array(timing.firstOption[problem.calls.length]);
    this.cellTo = this.cellFrom.slice();
    for (const { index, places } of problem.calls) {
      this.cellFrom.set(places.cellFrom.subarray(0, places.count), timing.firstOption[index]);
      this.cellTo.set(places.cellTo.subarray(0, places.count), timing.firstOption[index]);
    }
  }

  load(solution: Solution): void {
    const { timing, problem, trial } = this;
    timing.load(solution);
    const startOf = (call: number) =>
      problem.calls[call].berthed
        ? -1
        : solution.place[call] === UNPLACED
          ? problem.calls[call].latestStart
          : solution.start[call];
    this.calls.sort((a, b) => startOf(a) - startOf(b));
    this.calls.forEach((call, turn) => {
      this.setOption(turn, timing.firstOption[call] + Math.max(0, solution.place[call]));
      this.serve(turn);
      trial[turn * FIELDS + LAST_END] = Math.max(
        timing.end,
        turn > 0 ? trial[(turn - 1) * FIELDS + LAST_END] : 0,
      );
    });
    this.accept(0, this.calls.length);
  }

  steer(prices: Prices, weight: number): void {
    if (
      weight > 0
        ? Math.abs(weight - this.priceWeight) < REORDERING.repriceStep
        : this.prices === null
    )
      return;
    this.prices = weight > 0 ? prices : null;
    this.priceWeight = weight;
    for (let turn = 0; turn < this.calls.length; turn++) this.serve(turn);
    this.accept(0, this.calls.length);
  }

  step(temperature: number): void {
    const { random, turns, firstMovable } = this;
    const count = this.calls.length;
    for (let move = 0; move < MOVES_PER_STEP && firstMovable < count; move++) {
      const turn = random.between(firstMovable, count - 1);
      const reach = random.chance(REORDERING.anyTurn) ? count : REORDERING.nearTurns;
      let target = random.between(
        Math.max(firstMovable, turn - reach),
        Math.min(count - 1, turn + reach),
      );
      const option = turns[turn * FIELDS + OPTION];
      const ready = this.timing.readyAt(option);
      if (turns[target * FIELDS + END] <= ready && !random.chance(REORDERING.needlessTurn))
        continue;
      const threshold = drawThreshold(random, temperature);
      const kind = random.next();
      let moved = this.alignedWith(option, target);
      if (kind < swap) {
        if (target === turn) continue;
        const other = turns[target * FIELDS + OPTION];
        if (turns[turn * FIELDS + END] <= this.timing.readyAt(other)) continue;
        this.setOption(target, moved);
        this.setOption(turn, this.alignedWith(other, turn));
      } else {
        if (kind < swap + placeOnly) target = turn;
        else if (kind < swap + placeOnly + turnOnly) moved = option;
        if (moved === option && target === turn) continue;
        const direction = target > turn ? 1 : -1;
        for (let at = turn; at !== target; at += direction)
          this.copyTurn(turns, at + direction, this.trial, at);
        this.setOption(target, moved);
      }
      this.tryOrder(Math.min(turn, target), Math.max(turn, target), threshold);
    }
  }

  current(): Solution | null {
    const { timing, turns } = this;
    const solution = timing.blank();
    for (let at = 0; at < turns.length; at += FIELDS)
      if (!timing.record(turns[at + OPTION], turns[at + START], turns[at + END])) return null;
    return solution;
  }

  /**
   * The same call's option that lies flush with an end of the vessel in `turn`, inside or outside
   * it.
   */
  private alignedWith(option: number, turn: number): number {
    const { timing, turns, random } = this;
    const call = timing.ownerOf(option);
    const { firstFrom, lastUntil } = this.inserter.indexOf(this.problem.calls[call]);
    const first = timing.firstOption[call];
    const last = timing.firstOption[call + 1] - first - 1;
    const side = random.next();

    const from = turns[turn * FIELDS + CELL_FROM];
    const to = turns[turn * FIELDS + CELL_TO];
    const place =
      side < inside / 2
        ? firstFrom[from]
        : side < inside
          ? lastUntil[to]
          : side < (1 + inside) / 2
            ? firstFrom[to]
            : lastUntil[from];
    return first + (place < 0 ? 0 : place > last ? last : place);
  }

  /**
   * The trial differs in the turns from `first` to `last`. Retimes what that touches, and keeps it
   * if it costs less than `threshold` more.
   */
  private tryOrder(first: number, last: number, threshold: number): void {
    const { turns, trial, timing, costs, trialCosts } = this;
    const count = this.calls.length;
    const hopeless = threshold + this.scale * REORDERING.hopeless;
    // Only a vessel that shares cells with one that changed, and starts before that one ends, can
    // change in turn.
    let dirtyFrom = Math.min(turns[first * FIELDS + CELL_FROM], turns[last * FIELDS + CELL_FROM]);
    let dirtyTo = Math.max(turns[first * FIELDS + CELL_TO], turns[last * FIELDS + CELL_TO]);
    let dirtyUntil = Math.max(turns[first * FIELDS + END], turns[last * FIELDS + END]);
    let lastEnd = first > 0 ? trial[(first - 1) * FIELDS + LAST_END] : 0;
    let change = 0;
    let turn = first;
    for (; turn < count; turn++) {
      const at = turn * FIELDS;
      const oldStart = trial[at + START];
      if (turn > last && (oldStart > dirtyUntil || change > hopeless)) break;
      const cost = costs[timing.ownerOf(trial[at + OPTION])];
      trialCosts[turn] = cost;
      if (oldStart < 0 || (trial[at + CELL_FROM] < dirtyTo && trial[at + CELL_TO] > dirtyFrom)) {
        const oldEnd = trial[at + END];
        this.serve(turn);
        if (timing.start !== oldStart) {
          change += trialCosts[turn] - cost;
          dirtyFrom = Math.min(dirtyFrom, trial[at + CELL_FROM]);
          dirtyTo = Math.max(dirtyTo, trial[at + CELL_TO]);
          dirtyUntil = Math.max(dirtyUntil, oldEnd, timing.end);
        }
      }
      if (trial[at + END] > lastEnd) lastEnd = trial[at + END];
      trial[at + LAST_END] = lastEnd;
    }
    if (change < threshold) this.accept(first, turn);
    else for (let at = first * FIELDS, stop = turn * FIELDS; at < stop; at++) trial[at] = turns[at];
  }

  /** Times a turn of the trial behind those before it. */
  private serve(turn: number): void {
    const { trial, timing } = this;
    const at = turn * FIELDS;
    const from = trial[at + CELL_FROM];
    const to = trial[at + CELL_TO];
    let free = timing.readyAt(trial[at + OPTION]);
    if (turn >= this.firstMovable) {
      for (let ahead = at - FIELDS; ahead >= 0 && trial[ahead + LAST_END] > free; ahead -= FIELDS) {
        const clash = ((trial[ahead + CELL_FROM] - to) & (from - trial[ahead + CELL_TO])) >> 31;
        free = Math.max(free, trial[ahead + END] & clash);
      }
    }
    this.trialCosts[turn] = timing.serve(trial[at + OPTION], free);
    if (this.prices !== null)
      this.trialCosts[turn] +=
        this.priceWeight * this.prices.ofCells(from, to, timing.start, timing.end);
    trial[at + START] = timing.start;
    trial[at + END] = timing.end;
  }

  /**
   * Keeps the trial, whose turns from `first` up to `stop` were retimed, and sorts it by start
   * again.
   */
  private accept(first: number, stop: number): void {
    const { trial, turns, timing } = this;
    const count = this.calls.length;
    for (let turn = first; turn < stop; turn++)
      this.costs[timing.ownerOf(trial[turn * FIELDS + OPTION])] = this.trialCosts[turn];
    let low = first;
    let high = first;
    for (
      ;
      high < count &&
      (high < stop || trial[high * FIELDS + START] < turns[(high - 1) * FIELDS + START]);
      high++
    ) {
      let to = high;
      for (
        ;
        to > this.firstMovable && turns[(to - 1) * FIELDS + START] > trial[high * FIELDS + START];
        to--
      )
        this.copyTurn(turns, to - 1, turns, to);
      this.copyTurn(trial, high, turns, to);
      if (to < low) low = to;
    }
    let lastEnd = low > 0 ? turns[(low - 1) * FIELDS + LAST_END] : 0;
    for (let turn = low; turn < count; turn++) {
      lastEnd = Math.max(lastEnd, turns[turn * FIELDS + END]);
      if (turn >= high && turns[turn * FIELDS + LAST_END] === lastEnd) break;
      turns[turn * FIELDS + LAST_END] = lastEnd;
      this.copyTurn(turns, turn, trial, turn);
    }
  }

  /** A start of -1 marks the turn as one that must be retimed. */
  private setOption(turn: number, option: number): void {
    const at = turn * FIELDS;
    this.trial[at + OPTION] = option;
    this.trial[at + CELL_FROM] = this.cellFrom[option];
    this.trial[at + CELL_TO] = this.cellTo[option];
    this.trial[at + START] = this.trial[at + END] = -1;
  }

  private copyTurn(source: Int32Array, from: number, target: Int32Array, to: number): void {
    for (let field = 0; field < FIELDS; field++)
      target[to * FIELDS + field] = source[from * FIELDS + field];
  }
}
