import { type CompiledCall, NEVER, type Problem, UNPLACED } from '../problem/problem.js';
import { closedUntil, endCost, nextEnd, stayCost } from '../problem/stay.js';
import type { Random } from '../random/random.js';
import { type Board, railKey } from './board.js';
import { CraneProfile, EXTRAS } from './crane-profile.js';

/** Steers the choice among stays away from what other calls will need. It is never negative. */
export interface Guide {
  priceOf(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    craneSlots: number,
  ): number;
}

/** Works out the stay at each place and start that it is offered, and keeps the one with the least score: cost, plus guide and noise. */
export class StayPicker {
  /** Takes at most this many cranes, if the call's minimum allows. */
  craneCap = NEVER;
  /** Sails at the first chance, even where a longer stay with fewer cranes would cost less. */
  fastest = false;
  extras: number = EXTRAS.first;
  /** Up to this much is added to each score at random. */
  noise = 0;
  guide: Guide | null = null;
  guideWeight = 1;

  /** A stay must cost less than this to be picked. */
  cutoff = Infinity;
  /** The first slot in which a stay that was tried since this was last reset ran into another vessel. */
  blockedAt = NEVER;
  place = UNPLACED;
  score = Infinity;
  end = 0;
  private start = 0;
  private workSlots = 0;
  private readonly problem: Problem;
  private readonly profile: CraneProfile;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    this.problem = board.problem;
    this.profile = new CraneProfile(board.problem);
  }

  /** Back to picking the cheapest stay. */
  reset(): void {
    this.craneCap = NEVER;
    this.fastest = false;
    this.extras = EXTRAS.first;
    this.noise = 0;
    this.guide = null;
  }

  begin(cutoff: number): void {
    this.cutoff = cutoff;
    this.score = Infinity;
    this.place = UNPLACED;
  }

  /** As `begin`, but it is the score that must be under the limit. */
  beginBelow(limit: number): void {
    this.begin(limit);
    this.score = limit;
  }

  /** The place is known to be free from `start` up to `freeUntil`. */
  offer(call: CompiledCall, place: number, start: number, freeUntil: number): void {
    const { places } = call;
    const end = nextEnd(call, start + places.shortestStay[place]);
    if (end > call.latestEnd) return;
    const least = stayCost(call, place, start, end, places.fewestCraneSlots[place]);
    if (least >= this.cutoff || !this.hasRoom(call, place, start, freeUntil, end)) return;
    if (
      this.guide !== null &&
      least +
        this.guideWeight *
          this.guide.priceOf(call, place, start, end, places.fewestCraneSlots[place]) >=
        this.score
    )
      return;
    if (call.maxCranes === 0) this.consider(call, place, start, end, 0, 0, least);
    else
      this.offerWithCranes(
        call,
        place,
        start,
        Math.max(end, freeUntil),
        least - endCost(call, end) - places.costPerSlot[place] * end,
      );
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
    const { place, start, profile, board } = this;
    let workSlots = 0;
    if (call.maxCranes > 0) {
      const ledger = board.ledgers[call.places.quay[place]];
      const cap = this.capFor(call);
      profile.reset();
      for (
        let slot = start + call.mooringSlots, stop = slot + this.workSlots;
        slot < stop;
        slot++
      ) {
        const free = ledger.free(slot, railKey(call, place), call.places.reach[place]);
        profile.extend(free, Math.min(free, cap));
      }
      profile.balance(call, call.places.work[place]);
      workSlots = profile.write(
        board.solution.cranes,
        this.problem.profileFrom[call.index],
        cap,
        this.extras,
      );
    }
    board.solution.setStay(call.index, place, start, this.end, workSlots);
  }

  /** Tries each end from the first that the free cranes allow. `base` is the least cost, without the terms that grow with the end. */
  private offerWithCranes(
    call: CompiledCall,
    place: number,
    start: number,
    knownFree: number,
    base: number,
  ): void {
    const { places, minCranes } = call;
    const { profile } = this;
    const ledger = this.board.ledgers[places.quay[place]];
    const key = railKey(call, place);
    const reach = places.reach[place];
    const work = places.work[place];
    const cap = this.capFor(call);
    const workStart = start + call.mooringSlots;
    const soonest = start + places.shortestStay[place];
    const longest = this.problem.profileFrom[call.index + 1] - this.problem.profileFrom[call.index];
    let freeUntil = knownFree;
    let end = soonest;
    let done = 0;
    profile.reset();
    for (
      let slot = workStart, stop = Math.min(workStart + longest, call.latestEnd);
      slot < stop;
      slot++
    ) {
      const free = ledger.free(slot, key, reach);
      if (free < minCranes) return;
      done += profile.extend(free, free < cap ? free : cap);
      const ready = slot + 1 + call.unmooringSlots;
      if (ready < soonest && done < work) continue;
      end = nextEnd(call, ready > end ? ready : end);
      if (end > call.latestEnd) return;
      const least = base + endCost(call, end) + places.costPerSlot[place] * end;
      if (least >= this.cutoff) return;
      if (done < work) continue;
      if (!this.hasRoom(call, place, start, freeUntil, end)) return;
      freeUntil = end;
      const craneSlots = profile.balance(call, work);
      const spare = craneSlots - places.fewestCraneSlots[place];
      this.consider(
        call,
        place,
        start,
        end,
        slot + 1 - workStart,
        craneSlots,
        least + spare * call.craneSlotCost,
      );
      if (
        this.fastest ||
        spare <= 0 ||
        (call.craneSlotCost === 0 && this.noise === 0 && this.guide === null)
      )
        return;
    }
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
    if (end <= freeUntil) return true;
    const until = this.board.freeUntil(call, place, freeUntil, end);
    if (until < end && until < this.blockedAt) this.blockedAt = until;
    return until === end;
  }

  private consider(
    call: CompiledCall,
    place: number,
    start: number,
    end: number,
    workSlots: number,
    craneSlots: number,
    cost: number,
  ): void {
    if (cost >= this.cutoff) return;
    let score = cost;
    if (this.guide !== null)
      score += this.guideWeight * this.guide.priceOf(call, place, start, end, craneSlots);
    if (this.noise > 0) score += this.noise * this.random.next();
    if (score >= this.score) return;
    this.score = score;
    if (score < this.cutoff) this.cutoff = score - 1e-9;
    this.place = place;
    this.start = start;
    this.end = end;
    this.workSlots = workSlots;
  }

  private capFor(call: CompiledCall): number {
    return Math.max(1, call.minCranes, Math.min(call.maxCranes, this.craneCap));
  }
}
