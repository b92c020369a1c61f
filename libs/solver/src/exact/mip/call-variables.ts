import type { PriceRows } from '../../bound/price-rows.js';
import type { StayList } from '../../bound/stay-list.js';
import type { CompiledCall } from '../../problem/problem.js';
import { endCost, leastCranes, startCost } from '../../problem/stay.js';
import { type MipModel, type Term, times } from '../highs/mip-model.js';
import { type CompiledStay, stayAt } from '../stay.js';

export const scaled = (factor: number, terms: Term[]): Term[] =>
  terms.map(([column, coefficient]) => [column, factor * coefficient]);

/** One binary for each value, of which exactly one is set. */
class Choice {
  readonly columns = new Map<number, number>();

  constructor(model: MipModel, values: Iterable<number>, cost: (value: number) => number) {
    for (const value of [...values].sort((a, b) => a - b))
      this.columns.set(value, model.binary(cost(value)));
    model.count(1, this.columns.values(), 1);
  }

  get values(): number[] {
    return [...this.columns.keys()];
  }

  terms(coefficient: (value: number) => number): Term[] {
    return [...this.columns].map(([value, column]) => [column, coefficient(value)]);
  }

  /** The binary for a value, if it has one. */
  at(value: number, coefficient: number): Term[] {
    return this.columns.has(value) ? [[this.columns.get(value)!, coefficient]] : [];
  }

  chosen(solution: Float64Array): number {
    return [...this.columns].find(([, column]) => solution[column] > 0.5)![0];
  }
}

/** A variable that equals a sum, and the range that it can have. */
export interface Measure {
  column: number;
  least: number;
  most: number;
}

/**
 * The variables and rows of one call in the compact model. Equation numbers are those of Iris,
 * Pacino and Ropke (2017). It has binaries only for the places, starts and ends that some listed
 * stay has, which is the fixing of (38) to (41).
 */
export class CallVariables {
  readonly call: CompiledCall;
  readonly start: Measure;
  readonly end: Measure;
  readonly cellFrom: Measure;
  readonly cellTo: Measure;
  readonly shortestStay: number;
  readonly places: Choice;
  /** What its start and end cost. */
  readonly timeCost: Term[];
  readonly leastTimeCost: number;
  /** The cranes that it takes in a slot if it lies within a reach, numbered across all rails. */
  readonly cranes: { slot: number; reach: number; terms: Term[] }[] = [];
  private readonly starts: Choice;
  /** When its crane work ends; without cranes, when it sails. */
  private readonly finishes: Choice;
  private readonly endOf = new Map<number, number>();
  private readonly counts = new Map<number, Term[]>();

  constructor(
    private readonly model: MipModel,
    private readonly rows: PriceRows,
    list: StayList,
  ) {
    const call = (this.call = list.call);
    const { places } = call;
    const [placeSet, startSet] = [new Set<number>(), new Set<number>()];
    let [shortest, longest] = [Infinity, 0];
    for (let at = 0; at < list.count; at++) {
      const { place, start, end, workSlots } = stayAt(list, at);
      placeSet.add(place);
      startSet.add(start);
      this.endOf.set(call.maxCranes > 0 ? start + call.mooringSlots + workSlots : end, end);
      shortest = Math.min(shortest, end - start);
      longest = Math.max(longest, end - start);
    }
    const endAt = (finish: number) => this.endOf.get(finish)!;
    const slotCost = Math.min(...[...placeSet].map((place) => places.costPerSlot[place]));
    this.shortestStay = shortest;
    this.places = new Choice(model, placeSet, (place) => places.cost[place]);
    this.starts = new Choice(model, startSet, (start) => startCost(call, start) - slotCost * start);
    this.finishes = new Choice(
      model,
      this.endOf.keys(),
      (finish) => endCost(call, endAt(finish)) + slotCost * endAt(finish),
    );
    this.timeCost = [
      ...this.starts.terms((start) => startCost(call, start)),
      ...this.finishes.terms((finish) => endCost(call, endAt(finish))),
    ];
    this.start = this.measure(this.starts, (start) => start);
    this.end = this.measure(this.finishes, endAt);
    this.cellFrom = this.measure(this.places, (place) => places.cellFrom[place]);
    this.cellTo = this.measure(this.places, (place) => places.cellTo[place]);
    this.leastTimeCost =
      Math.min(...this.starts.values.map((start) => startCost(call, start))) +
      endCost(call, this.end.least);

    // (23), by place.
    const stay: Term[] = [
      [this.end.column, 1],
      [this.start.column, -1],
    ];
    model.between(shortest, stay, longest);
    model.atLeast([...stay, ...this.places.terms((place) => -places.shortestStay[place])], 0);
    this.addDearerPlaces(slotCost, stay, longest);
    this.addChangeCost();
    this.addClosures();
    if (call.maxCranes > 0) this.addCranes();
  }

  stayOf(solution: Float64Array): CompiledStay {
    const { call } = this;
    const start = this.starts.chosen(solution);
    const finish = this.finishes.chosen(solution);
    const workSlots = call.maxCranes > 0 ? finish - start - call.mooringSlots : 0;
    const countAt = (slot: number) =>
      this.counts.get(slot)!.find(([column]) => solution[column] > 0.5)![1];
    const counts = Array.from({ length: workSlots }, (_, at) =>
      countAt(start + call.mooringSlots + at),
    );
    return {
      call,
      place: this.places.chosen(solution),
      start,
      end: this.endOf.get(finish)!,
      workSlots,
      counts,
    };
  }

  private measure(choice: Choice, valueOf: (value: number) => number): Measure {
    const values = choice.values.map(valueOf);
    const [least, most] = [
      values.reduce((a, b) => Math.min(a, b)),
      values.reduce((a, b) => Math.max(a, b)),
    ];
    const column = this.model.variable(0, least, most);
    this.model.exactly([[column, -1], ...choice.terms(valueOf)], 0);
    return { column, least, most };
  }

  /** Where an hour alongside costs more than at the cheapest place. */
  private addDearerPlaces(slotCost: number, stay: Term[], longest: number): void {
    const { model } = this;
    const { costPerSlot, shortestStay } = this.call.places;
    const dearer = this.places.values.filter((place) => costPerSlot[place] > slotCost);
    if (dearer.length === 0) return;
    const extra = model.variable(1, 0, Infinity);
    model.atLeast(
      [
        [extra, 1],
        ...this.places.terms((place) => (slotCost - costPerSlot[place]) * shortestStay[place]),
      ],
      0,
    );
    for (const place of dearer) {
      const rate = costPerSlot[place] - slotCost;
      model.atLeast(
        [[extra, 1], ...scaled(-rate, stay), ...this.places.at(place, -rate * longest)],
        -rate * longest,
      );
    }
  }

  private addChangeCost(): void {
    const { model, call } = this;
    if (call.changeCost === 0) return;
    const changed = model.variable(call.changeCost, 0, 1);
    model.atLeast([[changed, 1], ...this.places.at(call.previousPlace, 1)], 1);
    model.atLeast([[changed, 1], ...this.starts.at(call.previousStart, 1)], 1);
  }

  private addClosures(): void {
    const { closureSet } = this.call.places;
    for (const set of new Set(this.places.values.map((place) => closureSet[place]))) {
      const closed = this.rows.problem.closureSets[set];
      for (let at = 0; at < closed.length; at += 2) {
        const after = this.starts.terms((start) => Number(start >= closed[at + 1]));
        const before = this.finishes.terms((finish) =>
          Number(this.endOf.get(finish)! <= closed[at]),
        );
        this.model.atLeast(
          [
            ...after,
            ...before,
            ...this.places.terms((place) => -Number(closureSet[place] === set)),
          ],
          0,
        );
      }
    }
  }

  private addCranes(): void {
    const { model, call, counts } = this;
    const { places, maxCranes } = call;
    const { craneRate, rails } = this.rows.problem;
    const reachOf = (place: number) => this.rows.reachOf(call, place);
    const reaches = [...new Set(this.places.values.map(reachOf))];
    const within =
      reaches.length === 1
        ? []
        : reaches.map((reach) =>
            this.measure(this.places, (place) => Number(reachOf(place) === reach)),
          );
    let workedBefore: number[] = [];
    for (
      let slot = this.start.least + call.mooringSlots;
      slot <= this.finishes.values.at(-1)!;
      slot++
    ) {
      const minCranes = Math.min(
        ...this.places.values.map((place) => leastCranes(call, rails[places.quay[place]], slot)),
      );
      const terms = Array.from({ length: maxCranes - minCranes + 1 }, (_, more): Term => [
        model.binary((minCranes + more) * call.craneSlotCost),
        minCranes + more,
      ]);
      const worked = terms.map(([column]) => column);
      // It is worked if it was before or starts now, unless it ends now. This one equation implies
      // all of (24) to (37).
      const changes = [
        ...this.starts.at(slot - call.mooringSlots, -1),
        ...this.finishes.at(slot, 1),
      ];
      model.exactly([...times(1, worked), ...times(-1, workedBefore), ...changes], 0);
      workedBefore = worked;
      counts.set(slot, terms);
      if (within.length === 0) {
        this.cranes.push({ slot, reach: reaches[0], terms });
        continue;
      }
      const shares = within.map(() => model.variable(0, 0, maxCranes));
      model.exactly([...terms, ...times(-1, shares)], 0);
      shares.forEach((share, at) => {
        model.atMost(
          [
            [share, 1],
            [within[at].column, -maxCranes],
          ],
          0,
        );
        this.cranes.push({ slot, reach: reaches[at], terms: [[share, 1]] });
      });
    }
    const all = [...counts.values()].flat();
    model.atLeast(
      [
        ...all.map(([column, count]): Term => [column, craneRate[count]]),
        ...this.places.terms((place) => -places.work[place]),
      ],
      0,
    );
    model.atLeast([...all, ...this.places.terms((place) => -places.fewestCraneSlots[place])], 0);
  }
}
