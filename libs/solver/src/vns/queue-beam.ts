import type { Prices } from '../bound/index.js';
import { type CompiledCall, NEVER, type Problem } from '../problem/problem.js';
import type { Budget } from '../run/budget.js';
import type { Random } from '../run/random.js';
import type { Solution } from '../schedule/solution.js';
import { QueueRegrets } from './queue-regrets.js';
import type { QueueTiming } from './queue-timing.js';

/** How many calls are tried as the next at a berth. */
const BRANCHES = 6;
/** So many plans are extended in the time of one iteration of a walk. */
const PLANS_PER_ITERATION = 8;

interface Turn {
  option: number;
  before: Turn | null;
}

/** The beginning of a plan. */
interface Opening {
  last: Turn | null;
  /** When each berth is free; NEVER once it takes no more calls. */
  free: Int32Array;
  placed: Uint8Array;
  regret: number;
  /** The same for openings with the same calls placed and the same berths free. */
  hash: number;
}

interface Extension {
  of: Opening;
  berth: number;
  option: number;
  regret: number;
  /** With the least that the calls still to come will add. */
  outlook: number;
}

/**
 * Builds the queues of one-vessel berths in order of time, by beam search on the regret that prices show. In a long queue every early turn
 * delays all the rest, which prices foresee and annealing has to stumble on.
 */
export class QueueBeam {
  private readonly regrets: QueueRegrets;
  private readonly keys: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly calls: CompiledCall[],
    private readonly timing: QueueTiming,
    private readonly prices: Prices,
    random: Random,
  ) {
    this.regrets = new QueueRegrets(problem, calls, timing, prices, random);
    this.keys = Int32Array.from({ length: problem.calls.length + problem.cellCount }, () => random.below(2 ** 30));
  }

  /** Keeps the `width` best openings at each turn. Null if the budget ran out, or a pin was broken. */
  build(width: number, budget: Budget): Solution | null {
    const { calls, cellCount } = this.problem;
    let beam: Opening[] = [{ last: null, free: new Int32Array(cellCount), placed: new Uint8Array(calls.length), regret: 0, hash: 0 }];
    for (let turn = 0; turn < this.calls.length; turn++) {
      if (budget.isSpent()) return null;
      budget.iterations = Math.min(budget.rule.maxIterations, budget.iterations + Math.ceil(beam.length / PLANS_PER_ITERATION));
      const extensions: Extension[] = [];
      for (const opening of beam) this.extend(opening, extensions);
      if (extensions.length === 0) break;
      beam = this.bestOf(extensions, width);
    }
    return this.complete(beam[0]);
  }

  /** Adds the ways to use the berth that is free first, or to leave it empty for good and use the next. */
  private extend(opening: Opening, extensions: Extension[]): void {
    const { regrets, prices } = this;
    const { free, placed, regret } = opening;
    let berth = 0;
    for (let other = 1; other < free.length; other++) if (free[other] < free[berth]) berth = other;
    const slot = free[berth];
    if (slot === NEVER) return;
    let next = NEVER;
    for (let other = 0; other < free.length; other++) if (other !== berth && free[other] < next) next = free[other];
    const choices = regrets.choicesAt(berth, slot);
    const emptied = prices.ofCells(berth, berth + 1, slot, NEVER);
    let [branches, dearest, seenFrom, toCome] = [0, Infinity, -1, 0];
    for (let at = 0; at < choices.length && branches < BRANCHES; at++) {
      const choice = choices[at];
      if (placed[choice.call] === 1) continue;
      const now = Math.min(next, choice.end);
      if (now !== seenFrom) toCome = regrets.leastOfAll((seenFrom = now), placed);
      const outlook = regret + choice.regret + toCome - regrets.least(choice.call, now);
      extensions.push({ of: opening, berth, option: choice.option, regret: regret + choice.regret, outlook });
      if (++branches === BRANCHES) dearest = choice.avoidable;
    }
    if (emptied >= dearest) return;
    const closed = { ...opening, free: free.slice(), regret: regret + emptied, hash: opening.hash ^ this.keyOf(berth, slot) };
    closed.free[berth] = NEVER;
    this.extend(closed, extensions);
  }

  private bestOf(extensions: Extension[], width: number): Opening[] {
    const { timing, keys } = this;
    const beam: Opening[] = [];
    const seen = new Set<number>();
    for (const { of, berth, option, regret } of extensions.sort((a, b) => a.outlook - b.outlook)) {
      const call = timing.ownerOf(option);
      timing.serve(option, of.free[berth]);
      const hash = of.hash ^ keys[call] ^ this.keyOf(berth, of.free[berth]) ^ this.keyOf(berth, timing.end);
      if (seen.has(hash)) continue;
      seen.add(hash);
      const opening = { last: { option, before: of.last }, free: of.free.slice(), placed: of.placed.slice(), regret, hash };
      opening.free[berth] = timing.end;
      opening.placed[call] = 1;
      if (beam.push(opening) === width) break;
    }
    return beam;
  }

  private keyOf(berth: number, slot: number): number {
    const mixed = Math.imul(this.keys[this.problem.calls.length + berth] ^ slot, 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
  }

  /** A call whose berths were all left empty goes to the end of its first. */
  private complete({ last, placed }: Opening): Solution | null {
    const { timing, problem } = this;
    const options = this.calls.filter(({ index }) => placed[index] === 0).map(({ index }) => timing.firstOption[index]);
    for (let turn = last; turn; turn = turn.before) options.push(turn.option);
    const free = new Int32Array(problem.cellCount);
    const solution = timing.blank();
    for (const option of options.reverse()) {
      const call = timing.ownerOf(option);
      const berth = problem.calls[call].places.cellFrom[option - timing.firstOption[call]];
      timing.serve(option, free[berth]);
      free[berth] = timing.end;
      if (!timing.record(option, timing.start, timing.end)) return null;
    }
    return solution.clone();
  }
}
