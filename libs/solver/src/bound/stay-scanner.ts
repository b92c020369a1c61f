import type { CompiledCall, Problem, Rail } from '../problem/problem.js';
import {
  closedUntil,
  endCost,
  lastUsefulStart,
  leastSoonerCost,
  nextSailing,
  nextStart,
  startCost,
} from '../problem/stay.js';
import { ZERO } from '../problem/zero.js';
import { leastStintCost } from '../schedule/stints.js';
import { SHORTLIST } from './parameters.js';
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
  effort = ZERO;
  /**
   * Looks at only one stay in this many. A scan proves nothing unless it is 1.
   */
  thinning = 1;
  private turn = 0;
  private readonly problem: Problem;
  private readonly groups: (PlaceGroup[] | undefined)[] = [];
  private limit = ZERO;
  private margin = ZERO;
  /**
   * The places that are still worth a look at the present start, each with the least that it costs
   * there, its cells included. That only grows as the stay gets longer.
   */
  private readonly openPlaces: Int32Array;
  private readonly placeAtLeast: Float64Array;
  private openCount = 0;

  constructor(
    private readonly prices: Prices,
    private readonly profiles: ProfilePricer,
  ) {
    this.problem = prices.rows.problem;
    this.openPlaces = new Int32Array(this.problem.cellCount);
    this.placeAtLeast = new Float64Array(this.problem.cellCount);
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
      const step = this.placeStep(call, group);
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
        } else if (call.maxCranes === 0) this.scanPlaces(list, group, start, timeCost);
        else if (this.draw(this.thinning) < step)
          this.scanWindows(list, group, start, timeCost, step);
        if (list.count > most) return false;
      }
    }
    return true;
  }

  /** A window's cranes are dear to price, so a thinned scan keeps some places and skips starts. */
  private placeStep({ maxCranes }: CompiledCall, { places }: PlaceGroup): number {
    if (maxCranes === 0) return this.thinning;
    return Math.min(this.thinning, Math.ceil(places.length / SHORTLIST.placesPerWindow));
  }

  private scanPlaces(
    list: StayList,
    { rail, places: members }: PlaceGroup,
    start: number,
    timeCost: number,
  ): void {
    const { call } = list;
    const { shortestStay } = call.places;
    for (let at = this.draw(this.thinning); at < members.length; at += this.thinning) {
      const place = members[at];
      const end = nextSailing(call, rail.movementLimit, start + shortestStay[place]);
      if (end > call.latestEnd) continue;
      const sharedCost = timeCost + endCost(call, end);
      const value = sharedCost + this.placeValue(call, place, start, end);
      if (value <= this.limit) this.add(list, place, start, end, 0, sharedCost, value);
    }
    this.effort += members.length / this.thinning;
  }

  private scanWindows(
    list: StayList,
    group: PlaceGroup,
    start: number,
    timeCost: number,
    step: number,
  ): void {
    const { call } = list;
    const { prices } = this;
    const { craneRate, profileFrom } = this.problem;
    const { work, shortestStay, fewestCraneSlots } = call.places;
    const easiest = group.places[0];
    const idle = call.mooringSlots + call.unmooringSlots;
    const { stopsBefore, movementLimit, craneLimit } = group.rail;
    const slowest = craneRate[call.sureCranes];
    const longest = Math.min(
      profileFrom[call.index + 1] - profileFrom[call.index],
      call.latestEnd - start,
    );
    const ownReach = prices.rows.reachOf(call, easiest);
    const workStart = start + call.mooringSlots;
    const leastCraneCost = fewestCraneSlots[easiest] * call.craneSlotCost;
    const soonest = start + shortestStay[easiest];
    const spare = this.limit - timeCost - endCost(call, soonest) - leastCraneCost;
    let placeAtLeast = this.open(call, group, start, step, spare);
    let cheapest = Infinity;
    let dearest = 0;
    for (
      let slots = call.berthed ? 1 : Math.max(1, shortestStay[easiest] - idle), seen = 0;
      slots <= longest && this.openCount > 0;
      slots++
    ) {
      const working = slots - stopsBefore[workStart + slots] + stopsBefore[workStart];
      // With the fewest cranes the work is done before a longer window ends.
      const doneSooner = (working - 1) * slowest;
      if (work[this.openPlaces[this.openCount - 1]] <= doneSooner) return;
      const end = nextSailing(call, movementLimit, Math.max(soonest, start + idle + slots));
      if (end > call.latestEnd) return;
      const timesCost = timeCost + endCost(call, end);
      const oneCrane = prices.ofCrane(ownReach, workStart, workStart + slots);
      const fromHereOn = timesCost + leastCraneCost + call.sureCranes * oneCrane;
      if (fromHereOn + placeAtLeast > this.limit) return;
      if (craneLimit[workStart + slots - 1] === 0) continue;
      for (; seen < slots; seen++) {
        if (craneLimit[workStart + seen] === 0) continue;
        const price = prices.cranePriceAt(ownReach, workStart + seen);
        if (price < cheapest) cheapest = price;
        if (price > dearest) dearest = price;
      }
      // Most windows are ruled out without sorting their slots: count up from the fewest cranes,
      // and down from the most.
      const craneSlots = fewestFor(craneRate, call, work[this.openPlaces[0]], working);
      const fromBelow =
        call.sureCranes * oneCrane + (craneSlots - call.sureCranes * working) * cheapest;
      const fromAbove =
        call.maxCranes * oneCrane - (call.maxCranes * working - craneSlots) * dearest;
      const cranesAtLeast = craneSlots * call.craneSlotCost + Math.max(fromBelow, fromAbove);
      const sharedCost = timesCost + leastStintCost(this.problem, call, easiest, start, slots);
      this.effort += 4;
      if (sharedCost + placeAtLeast + cranesAtLeast > this.limit) continue;
      placeAtLeast = this.scanWindow(
        list,
        start,
        end,
        slots,
        doneSooner,
        sharedCost,
        cranesAtLeast,
      );
    }
  }

  /** Opens the places whose shortest stay costs at most `spare`. Returns the least such cost. */
  private open(
    call: CompiledCall,
    { places: members }: PlaceGroup,
    start: number,
    step: number,
    spare: number,
  ): number {
    const { openPlaces, placeAtLeast } = this;
    let count = 0;
    let least = Infinity;
    for (let at = this.draw(step); at < members.length; at += step) {
      const place = members[at];
      const value = this.placeValue(call, place, start, start + call.places.shortestStay[place]);
      if (value > spare) continue;
      openPlaces[count] = place;
      placeAtLeast[count++] = value;
      if (value < least) least = value;
    }
    this.openCount = count;
    this.effort += members.length / step;
    return least;
  }

  /** Tries the open places with more work than `doneSooner`. Returns the least of `placeAtLeast`. */
  private scanWindow(
    list: StayList,
    start: number,
    end: number,
    slots: number,
    doneSooner: number,
    sharedCost: number,
    cranesAtLeast: number,
  ): number {
    const { call } = list;
    const { openPlaces, placeAtLeast, openCount, profiles } = this;
    // The places are by rising work, so the cranes of one bound those of the next.
    let cranes = cranesAtLeast;
    let least = Infinity;
    for (let at = 0; at < openCount; at++) {
      const place = openPlaces[at];
      const work = call.places.work[place];
      if (work <= doneSooner) continue;
      if (sharedCost + placeAtLeast[at] + cranes <= this.limit) {
        placeAtLeast[at] = this.placeValue(call, place, start, end);
        if (sharedCost + placeAtLeast[at] + cranes <= this.limit) {
          profiles.open(call, place, start + call.mooringSlots, slots);
          profiles.ask(work);
          cranes = profiles.price;
          this.effort += 8;
          const value = sharedCost + placeAtLeast[at] + cranes;
          if (value <= this.limit) this.add(list, place, start, end, slots, sharedCost, value);
        }
      }
      if (placeAtLeast[at] < least) least = placeAtLeast[at];
    }
    this.effort += openCount / 2;
    return least;
  }

  /** What a stay costs for its place, with the price of its cells. */
  private placeValue(call: CompiledCall, place: number, start: number, end: number): number {
    const { cellTo } = call.places;
    const cellFrom = this.paysFrom(call, place);
    const price = this.prices.ofCells(cellFrom, cellTo[place], start, end + call.turnoverSlots);
    return placeCost(call, place, start, end) + price;
  }

  private paysFrom({ places, index }: CompiledCall, place: number): number {
    return Math.max(places.cellFrom[place], this.prices.rows.paysFrom[index]);
  }

  private add(
    list: StayList,
    place: number,
    start: number,
    end: number,
    workSlots: number,
    sharedCost: number,
    value: number,
  ): void {
    const { call } = list;
    const closureSet = call.places.closureSet[place];
    if (value === Infinity) return;
    if (closureSet !== 0 && closedUntil(this.problem.closureSets[closureSet], start, end) !== 0)
      return;
    const cost = sharedCost + placeCost(call, place, start, end);
    const clear = end + call.turnoverSlots;
    list.add(place, start, clear, workSlots, this.paysFrom(call, place), cost, value);
    if (value + this.margin < this.limit) this.limit = value + this.margin;
  }

  /** A whole number below `count`, as if at random. */
  private draw(count: number): number {
    this.turn = (Math.imul(this.turn, 1_664_525) + 1_013_904_223) & 0x3fffffff;
    return ((this.turn >> 14) * count) >> 16;
  }

  private groupsOf(call: CompiledCall): PlaceGroup[] {
    return (this.groups[call.index] ??= groupPlaces(this.problem, call));
  }
}

function placeCost(call: CompiledCall, place: number, start: number, end: number): number {
  const moved = start === call.previousStart && place !== call.previousPlace ? call.changeCost : 0;
  const alongside = call.places.costPerSlot[place] * (end - start);
  return moved + call.places.cost[place] + alongside + leastSoonerCost(call, place, end);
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
