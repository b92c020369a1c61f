import type { CompiledCall, Problem, Rail } from '../problem/problem.js';
import {
  closedUntil,
  endCost,
  lastUsefulStart,
  nextSailing,
  nextStart,
  startCost,
} from '../problem/stay.js';
import { leastStintCost } from '../schedule/stints.js';
import type { Prices } from './prices.js';
import type { ProfilePricer } from './profile-pricer.js';
import type { StayList } from './stay-list.js';

/** Places that the same cranes reach, by rising work, with the least of each term among them. */
interface PlaceGroup {
  rail: Rail;
  places: Int32Array;
  cost: number;
  costPerSlot: number;
}

/**
 * Goes through every stay that a call can have on an empty quay. Prices are never negative, so cost
 * alone ends the scan.
 */
export class StayScanner {
  /** Grows with the work done, at about one for each stay looked at. */
  effort = 0;
  /**
   * Looks at only one place in this many, another one at each start. A scan proves nothing unless
   * it is 1.
   */
  thinning = 1;
  private turn = 0;
  private readonly problem: Problem;
  private readonly groups: (PlaceGroup[] | undefined)[] = [];
  private limit = 0;
  private margin = 0;
  /** For the places still to come in the present window. */
  private cranesAtLeast = 0;

  constructor(
    private readonly prices: Prices,
    private readonly profiles: ProfilePricer,
  ) {
    this.problem = prices.rows.problem;
  }

  /**
   * Fills the list with the stays whose value is at most `limit` and within `margin` of the least;
   * it can hold some more. Unless `toHorizon`, it leaves out starts so late that an earlier one
   * costs no more and has no price. False if it gave up on reaching `most` stays.
   */
  scan(list: StayList, limit: number, margin: number, toHorizon = false, most = Infinity): boolean {
    const { call } = list;
    const { prices } = this;
    list.clear();
    this.limit = limit;
    this.margin = margin;
    const late = Math.max(call.startCostRisesFrom, call.earliestStart);
    const unpriced = Math.max(late, prices.firstSlot + prices.slots) + 1;
    const last = toHorizon ? call.latestStart : lastUsefulStart(this.problem, call, unpriced);
    for (const group of this.groupsOf(call)) {
      const least =
        group.cost +
        (call.maxCranes > 0
          ? call.places.fewestCraneSlots[group.places[0]] * call.craneSlotCost
          : 0);
      for (
        let start = nextStart(call, call.earliestStart);
        start <= last;
        start = nextStart(call, start + 1)
      ) {
        if (group.rail.movementLimit[start] === 0 && !call.berthed) continue;
        const timeCost =
          startCost(call, start) + (start === call.previousStart ? 0 : call.changeCost);
        this.effort++;
        if (
          least +
            timeCost +
            group.costPerSlot * call.shortestStay +
            endCost(call, start + call.shortestStay) >
          this.limit
        ) {
          if (start > late) break;
        } else if (call.maxCranes > 0) this.scanWindows(list, group, start, timeCost);
        else this.scanPlaces(list, group, start, timeCost);
        if (list.count > most) return false;
      }
    }
    return true;
  }

  private scanPlaces(
    list: StayList,
    { rail, places: members }: PlaceGroup,
    start: number,
    timeCost: number,
  ): void {
    const { call } = list;
    const { shortestStay } = call.places;
    for (let at = this.nextTurn(); at < members.length; at += this.thinning) {
      const end = nextSailing(call, rail.movementLimit, start + shortestStay[members[at]]);
      if (end <= call.latestEnd)
        this.offer(list, members[at], start, end, 0, timeCost + endCost(call, end));
    }
    this.effort += members.length / this.thinning;
  }

  private scanWindows(list: StayList, group: PlaceGroup, start: number, timeCost: number): void {
    const { call } = list;
    const { prices } = this;
    const { craneRate, profileFrom } = this.problem;
    const { work, shortestStay, fewestCraneSlots } = call.places;
    const members = group.places;
    const easiest = members[0];
    const idle = call.mooringSlots + call.unmooringSlots;
    const { stopsBefore, movementLimit } = group.rail;
    const slowest = craneRate[call.sureCranes];
    const longest = Math.min(
      profileFrom[call.index + 1] - profileFrom[call.index],
      call.latestEnd - start,
    );
    const ownReach = prices.rows.reachOf(call, easiest);
    const workStart = start + call.mooringSlots;
    let cheapest = Infinity;
    let dearest = 0;
    for (
      let slots = call.berthed ? 1 : Math.max(1, shortestStay[easiest] - idle), seen = 0;
      slots <= longest;
      slots++
    ) {
      const working = slots - stopsBefore[workStart + slots] + stopsBefore[workStart];
      // With the fewest cranes the work is done before a longer window ends.
      if (work[members[members.length - 1]] <= (working - 1) * slowest) return;
      const end = nextSailing(
        call,
        movementLimit,
        start + Math.max(shortestStay[easiest], idle + slots),
      );
      if (end > call.latestEnd) return;
      const timesCost = timeCost + endCost(call, end);
      let least = timesCost + group.cost + group.costPerSlot * (end - start);
      if (least + fewestCraneSlots[easiest] * call.craneSlotCost > this.limit) return;
      if (group.rail.craneLimit[workStart + slots - 1] === 0) continue;
      const stintsCost = leastStintCost(this.problem, call, easiest, start, slots);
      const sharedCost = timesCost + stintsCost;
      least += stintsCost;
      for (; seen < slots; seen++) {
        if (group.rail.craneLimit[workStart + seen] === 0) continue;
        const price = prices.cranePriceAt(ownReach, workStart + seen);
        if (price < cheapest) cheapest = price;
        if (price > dearest) dearest = price;
      }
      // Most windows are ruled out without sorting their slots: count up from the fewest cranes,
      // and down from the most.
      const craneSlots = fewestFor(craneRate, call, work[easiest], working);
      const oneCrane = prices.ofCrane(ownReach, workStart, workStart + slots);
      const fromBelow =
        call.sureCranes * oneCrane + (craneSlots - call.sureCranes * working) * cheapest;
      const fromAbove =
        call.maxCranes * oneCrane - (call.maxCranes * working - craneSlots) * dearest;
      this.cranesAtLeast = craneSlots * call.craneSlotCost + Math.max(fromBelow, fromAbove);
      this.effort += 4;
      for (
        let at = this.nextTurn();
        at < members.length && least + this.cranesAtLeast <= this.limit;
        at += this.thinning, this.effort++
      ) {
        if (work[members[at]] > (working - 1) * slowest)
          this.offer(list, members[at], start, end, slots, sharedCost);
      }
    }
  }

  private offer(
    list: StayList,
    place: number,
    start: number,
    end: number,
    workSlots: number,
    sharedCost: number,
  ): void {
    const { call } = list;
    const { places } = call;
    const { prices, profiles } = this;
    const moved =
      start === call.previousStart && place !== call.previousPlace ? call.changeCost : 0;
    const cost =
      sharedCost + moved + places.cost[place] + places.costPerSlot[place] * (end - start);
    const cellFrom = Math.max(places.cellFrom[place], prices.rows.paysFrom[call.index]);
    const clear = end + call.turnoverSlots;
    let value = cost + prices.ofCells(cellFrom, places.cellTo[place], start, clear);
    if (workSlots > 0) {
      if (value + this.cranesAtLeast > this.limit) return;
      profiles.open(call, place, start + call.mooringSlots, workSlots);
      profiles.ask(places.work[place]);
      value += this.cranesAtLeast = profiles.price;
      this.effort += 8;
    }
    if (value > this.limit || value === Infinity) return;
    if (
      places.closureSet[place] !== 0 &&
      closedUntil(this.problem.closureSets[places.closureSet[place]], start, end) !== 0
    )
      return;
    list.add(place, start, clear, workSlots, cellFrom, cost, value);
    if (value + this.margin < this.limit) this.limit = value + this.margin;
  }

  private nextTurn(): number {
    this.turn = (Math.imul(this.turn, 1_664_525) + 1_013_904_223) & 0x3fffffff;
    return ((this.turn >> 14) * this.thinning) >> 16;
  }

  private groupsOf(call: CompiledCall): PlaceGroup[] {
    return (this.groups[call.index] ??= groupPlaces(this.problem, call));
  }
}

function groupPlaces({ rails }: Problem, { places, maxCranes }: CompiledCall): PlaceGroup[] {
  const byReach = new Map<number, number[]>();
  for (let place = 0; place < places.count; place++) {
    const key = places.quay[place] * 65_536 + (maxCranes > 0 ? places.reach[place] : 0);
    if (!byReach.get(key)?.push(place)) byReach.set(key, [place]);
  }
  const groups = [...byReach.values()].map((members) => ({
    rail: rails[places.quay[members[0]]],
    places: Int32Array.from(members.sort((a, b) => places.work[a] - places.work[b])),
    cost: members.reduce((least, place) => Math.min(least, places.cost[place]), Infinity),
    costPerSlot: members.reduce(
      (least, place) => Math.min(least, places.costPerSlot[place]),
      Infinity,
    ),
  }));
  return groups.sort((a, b) => a.cost - b.cost);
}

/**
 * The fewest crane slots that do `work` in so many slots, if cranes are never short: the counts are
 * level.
 */
function fewestFor(
  craneRate: Float64Array,
  { sureCranes, maxCranes }: CompiledCall,
  work: number,
  slots: number,
): number {
  let level = sureCranes;
  while (level < maxCranes && slots * craneRate[level + 1] < work) level++;
  if (level === maxCranes) return slots * level;
  return (
    slots * level +
    Math.max(
      0,
      Math.ceil(
        (work - slots * craneRate[level]) / (craneRate[level + 1] - craneRate[level]) - 1e-6,
      ),
    )
  );
}
