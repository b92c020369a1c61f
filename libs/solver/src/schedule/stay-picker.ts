import { checkCost, CHECKING } from '../problem/checking.js';
import { sizeOf } from '../problem/crane-set.js';
import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../problem/problem.js';
import {
  closedUntil,
  endCost,
  isAsPlanned,
  leastSoonerCost,
  nextEnd,
  nextSailing,
  stayCost,
} from '../problem/stay.js';
import { ZERO } from '../problem/zero.js';
import type { Random } from '../random/random.js';
import type { Board } from './board.js';
import { CraneProfile } from './crane-profile.js';
import { Solution } from './solution.js';
import { stayPolicy, type StayPolicy } from './stay-policy.js';
import { StintPlanner } from './stint-planner.js';
import { countRises, countStints, cranesDiffer, leastStintCost } from './stints.js';

/** A stay must beat the one picked by this much, so that of equal ones the first is kept. */
const TIE = 1e-9;

/**
 * Works out the stay at each place and start that it is offered, and keeps the best by its policy.
 */
export class StayPicker {
  /** A stay must cost less than this to be picked. */
  cutoff = Infinity;
  /** The first slot in which a stay that was tried since this was last reset ran into a vessel. */
  blockedAt = NEVER;
  place = UNPLACED;
  score = Infinity;
  end = 0;
  craneSlots = 0;
  private start = 0;
  private workSlots = 0;
  private cost = ZERO;
  private policy = stayPolicy();
  /** The picked stay is the previous plan's, which `draft` then holds. */
  private asBefore = false;
  private readonly problem: Problem;
  private readonly profile: CraneProfile;
  private readonly stints: StintPlanner | undefined;
  private readonly pickedSets: Int32Array;
  private readonly counts: Uint8Array;
  /** What the stay in hand costs more if it has the place and the times of the previous plan. */
  private otherCranesCost = ZERO;
  private draft: Solution | undefined;
  /** The calls whose previous stays `draft` holds. A call can be compiled again. */
  private readonly drafted: (CompiledCall | undefined)[];

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    const problem = (this.problem = board.problem);
    this.drafted = problem.calls.map(() => undefined);
    this.profile = new CraneProfile(board);
    this.stints = problem.namesCranes ? new StintPlanner(problem, this.profile) : undefined;
    this.pickedSets = new Int32Array(problem.namesCranes ? problem.horizon + 1 : 0);
    this.counts = new Uint8Array(problem.pricesCounts ? problem.horizon + 1 : 0);
  }

  begin(cutoff: number, policy: StayPolicy): void {
    this.cutoff = cutoff;
    this.policy = policy;
    this.score = Infinity;
    this.place = UNPLACED;
  }

  /** As `begin`, but it is the score that must be under the limit. */
  beginBelow(limit: number, policy: StayPolicy): void {
    this.begin(limit, policy);
    this.score = limit;
  }

  /**
   * Offers the stay that the previous plan has, with its very cranes and end, if that spares a
   * cost.
   */
  offerPrevious(call: CompiledCall): void {
    const { previous, index } = call;
    if (previous?.end === undefined || call.craneChangeCost + call.soonerEndCost === 0) return;
    const draft = (this.draft ??= new Solution(this.problem));
    if (this.drafted[index] !== call) {
      this.drafted[index] = call;
      if (!draft.setGivenStay(index, previous, previous.end)) draft.unplace(index);
    }
    if (draft.place[index] === UNPLACED) return;
    if (draft.cost[index] >= this.cutoff || !this.board.fits(draft, index)) return;
    const [place, start, end] = [draft.place[index], draft.start[index], draft.end[index]];
    this.otherCranesCost = 0;
    if (this.pick(call, place, start, end, draft.craneSlots(index), draft.cost[index]))
      this.asBefore = true;
  }

  /** The place is known to be free from `start` up to `freeUntil`. */
  offer(call: CompiledCall, place: number, start: number, freeUntil: number): void {
    const { places } = call;
    const movements = this.board.movements.left[places.quay[place]];
    if (movements[start] <= 0 && !call.berthed) return;
    const end = nextSailing(call, movements, start + places.shortestStay[place]);
    if (end > call.latestEnd) return;
    const least = stayCost(call, place, start, end, places.fewestCraneSlots[place]);
    if (
      !this.mayWin(call, place, start, end, least) ||
      !this.hasRoom(call, place, start, freeUntil, end)
    )
      return;
    if (call.maxCranes > 0) {
      const base = least - endCost(call, end) - places.costPerSlot[place] * end;
      this.offerWithCranes(call, place, start, Math.max(end + call.turnoverSlots, freeUntil), base);
    } else {
      if (this.stints || this.problem.pricesCounts)
        this.compareCranes(call, place, start, this.pickedSets, 0);
      if (this.consider(call, place, start, end, 0, least)) this.workSlots = 0;
    }
  }

  /** Puts the picked stay on the board. False if none was picked. */
  commit(call: CompiledCall): boolean {
    if (this.place === UNPLACED) return false;
    this.writeStay(call);
    this.board.occupy(call.index);
    return true;
  }

  /** Sets the picked stay in the board's solution, without taking its quay and cranes. */
  writeStay(call: CompiledCall): void {
    const { solution } = this.board;
    if (this.asBefore) return solution.copyStay(this.draft!, call.index);
    const workSlots =
      call.maxCranes === 0 ? 0 : this.stints ? this.writeSets(call) : this.writeCounts(call);
    solution.setStay(call.index, this.place, this.start, this.end, workSlots);
    if (CHECKING) checkCost(`a move of ${call.source.id}`, this.cost, solution.cost[call.index]);
  }

  private writeCounts(call: CompiledCall): number {
    const { place, profile } = this;
    const cap = this.capFor(call);
    profile.begin(call, place, this.start + call.mooringSlots, cap, null);
    for (let at = 0; at < this.workSlots; at++) profile.extend();
    profile.balance(call, call.places.work[place]);
    const from = this.problem.profileFrom[call.index];
    return profile.write(this.board.solution.cranes, from, cap, this.policy.extras);
  }

  private writeSets({ index }: CompiledCall): number {
    const { cranes, craneSets } = this.board.solution;
    for (let at = 0, to = this.problem.profileFrom[index]; at < this.workSlots; at++, to++) {
      cranes[to] = sizeOf((craneSets[to] = this.pickedSets[at]));
    }
    return this.workSlots;
  }

  /**
   * Tries each end from the first that the free cranes allow. `base` is the least cost, without the
   * terms that grow with the end.
   */
  private offerWithCranes(
    call: CompiledCall,
    place: number,
    start: number,
    knownFree: number,
    base: number,
  ): void {
    const { places } = call;
    const { profile, policy } = this;
    const movements = this.board.movements.left[places.quay[place]];

    const work = places.work[place];
    const cap = this.capFor(call);
    const workStart = start + call.mooringSlots;
    const soonest = start + places.shortestStay[place];
    const { profileFrom } = this.problem;
    const longest = Math.min(
      profileFrom[call.index + 1] - profileFrom[call.index],
      call.latestEnd - workStart,
    );
    const slowerMayWin = call.craneSlotCost > 0 || policy.noise > 0 || policy.guide !== null;
    const { craneRate } = this.problem;
    const fullRate = craneRate[cap];
    let freeUntil = knownFree;
    let end = 0;
    let least = 0;
    let done = 0;
    profile.begin(call, place, workStart, cap, policy.share);
    for (let slots = 1; slots <= longest; slots++) {
      const most = profile.extend();
      if (most < 0) return;
      done += craneRate[most];
      if (most === cap && done < work) continue;
      // Even with all its cranes from here on, it is ready no sooner than this.
      const slotsLeft = done < work ? Math.ceil((work - done) / fullRate - TIE) : 0;
      const ready = Math.max(soonest, workStart + slots + slotsLeft + call.unmooringSlots);
      if (ready > end) {
        end = nextSailing(call, movements, ready);
        if (end > call.latestEnd) return;
        least = base + endCost(call, end) + places.costPerSlot[place] * end;
        if (
          !this.mayWin(call, place, start, end, least) ||
          !this.hasRoom(call, place, start, freeUntil, end)
        )
          return;
        freeUntil = Math.max(freeUntil, end + call.turnoverSlots);
      }
      if (done < work) continue;
      if (this.stints) {
        if (!this.offerNamed(call, place, start, end, slots, least)) return;
        continue;
      }
      const craneSlots = profile.balance(call, work);
      const spare = craneSlots - places.fewestCraneSlots[place];
      let cost = least + spare * call.craneSlotCost;
      if (this.problem.pricesCounts) cost += this.costOfCounts(call, place, start, cap);
      if (this.consider(call, place, start, end, craneSlots, cost)) this.workSlots = slots;
      if (policy.fastest || spare <= 0 || !slowerMayWin) return;
    }
  }

  private costOfCounts(call: CompiledCall, place: number, start: number, cap: number): number {
    const { counts, problem } = this;
    const slots = this.profile.write(counts, 0, cap, this.policy.extras);
    this.compareCranes(call, place, start, counts, slots);
    return call.stintCost * countRises(problem, call, place, start, counts, 0, slots);
  }

  private compareCranes(
    call: CompiledCall,
    place: number,
    start: number,
    cranes: Int32Array | Uint8Array,
    slots: number,
  ): void {
    const mayPay = call.craneChangeCost > 0 && isAsPlanned(call, place, start, call.previousEnd);
    const pays = mayPay && cranesDiffer(call, place, start, cranes, 0, slots);
    this.otherCranesCost = pays ? call.craneChangeCost : 0;
  }

  /** Names the cranes for the slots of the profile. True if a longer stay might do better. */
  private offerNamed(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    slots: number,
    least: number,
  ): boolean {
    const { profile, policy } = this;
    const stints = this.stints!;
    const fewest = call.places.fewestCraneSlots[place];
    const craneSlots = profile.balance(call, call.places.work[place]);
    const { guide, guideWeight } = policy;
    const price =
      guide === null ? 0 : guideWeight * guide.priceOf(call, place, start, end, craneSlots);
    const atLeast =
      least +
      (craneSlots - fewest) * call.craneSlotCost +
      leastStintCost(this.problem, call, place, start, slots);

    if (atLeast >= this.cutoff || atLeast + price >= this.score) return !policy.fastest;
    const most = call.craneSlotCost > 0 || policy.frugal ? profile.peak : this.capFor(call);
    stints.plan(
      call,
      place,
      start + call.mooringSlots,
      slots,
      Math.min(most, this.capFor(call)),
      policy,
    );
    const spare = (stints.craneSlots - fewest) * call.craneSlotCost;
    const begun = countStints(this.problem, call, place, start, stints.sets, 0, stints.slots);
    const named = begun * call.stintCost;
    this.compareCranes(call, place, start, stints.sets, stints.slots);
    if (this.consider(call, place, start, end, stints.craneSlots, least + spare + named)) {
      this.workSlots = stints.slots;
      for (let at = 0; at < stints.slots; at++) this.pickedSets[at] = stints.sets[at];
    }
    return !policy.fastest;
  }

  /** Whether a stay that has at least this `stayCost` could still be picked. */
  private mayWin(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    stayAtLeast: number,
  ): boolean {
    const least = stayAtLeast + leastSoonerCost(call, place, end);
    if (least >= this.cutoff) return false;
    const { guide, guideWeight } = this.policy;
    const fewest = call.places.fewestCraneSlots[place];
    return (
      guide === null ||
      least + guideWeight * guide.priceOf(call, place, start, end, fewest) < this.score
    );
  }

  private hasRoom(
    call: CompiledCall,
    place: number,
    start: number,
    freeUntil: number,
    end: number,
  ): boolean {
    const closureSet = call.places.closureSet[place];
    if (closureSet !== 0 && closedUntil(this.problem.closureSets[closureSet], start, end) !== 0)
      return false;
    const clear = end + call.turnoverSlots;
    if (clear <= freeUntil) return true;
    const until = this.board.freeUntil(call, place, freeUntil, clear);
    if (until < clear && until < this.blockedAt) this.blockedAt = until;
    return until === clear;
  }

  /**
   * Tries a stay that could sail at `end`, and also one that waits to sail when it was planned to.
   */
  private consider(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    craneSlots: number,
    cost: number,
  ): boolean {
    if (end >= call.previousEnd || call.soonerEndCost === 0)
      return this.pick(call, place, start, end, craneSlots, cost);
    const picked = this.pick(call, place, start, end, craneSlots, cost + call.soonerEndCost);
    const planned = call.previousEnd | 0;
    const waiting =
      call.places.costPerSlot[place] * (planned - end) +
      endCost(call, planned) -
      endCost(call, end);
    const mayWait =
      waiting < call.soonerEndCost &&
      planned === call.previousEnd &&
      planned <= call.latestEnd &&
      nextEnd(call, planned) === planned &&
      this.board.hasMovementAt(call, place, planned) &&
      this.hasRoom(call, place, start, end, planned);
    return (
      (mayWait && this.pick(call, place, start, planned, craneSlots, cost + waiting)) || picked
    );
  }

  private pick(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    craneSlots: number,
    ownCost: number,
  ): boolean {
    const cost = end === call.previousEnd ? ownCost + this.otherCranesCost : ownCost;
    if (cost >= this.cutoff) return false;
    const { guide, guideWeight, noise } = this.policy;
    let score = cost;
    if (guide !== null) score += guideWeight * guide.priceOf(call, place, start, end, craneSlots);
    if (noise > 0) score += noise * this.random.next();
    if (score >= this.score) return false;
    this.score = score;
    if (score < this.cutoff) this.cutoff = score - TIE;
    this.place = place;
    this.start = start;
    this.end = end;
    this.craneSlots = craneSlots;
    this.cost = cost;
    this.asBefore = false;
    return true;
  }

  private capFor(call: CompiledCall): number {
    return Math.max(1, call.minCranes, Math.min(call.maxCranes, this.policy.craneCap));
  }
}
