import {
  type Call,
  DEFAULT_WEIGHTS,
  type PreviousAssignment,
  type Scenario,
  WEIGHT_NAMES,
  type WeightName,
} from '#contracts';
import { compilePlaces } from './compile-places.js';
import { findHorizon, STRANDED_HOURS } from './horizon.js';
import { type CompiledCall, NEVER, type Places, type Problem } from './problem.js';
import { QuayLayout } from './quay-layout.js';
import { RailBuilder } from './rail-builder.js';
import { SlotClock } from './slot-clock.js';
import { TideTables } from './tide.js';

/** Turns a scenario into a Problem without pins. `prepare` then compiles again the calls that are pinned or stranded. */
export class Compiler {
  readonly clock: SlotClock;
  readonly layouts: QuayLayout[] = [];
  readonly railBuilders: RailBuilder[];
  readonly craneRate: Float64Array;
  readonly previous: Map<string, PreviousAssignment>;
  readonly problem: Problem;
  private readonly horizon: number;
  private readonly tides: TideTables;

  constructor(readonly scenario: Scenario) {
    const { terminal } = scenario;
    const clock = (this.clock = new SlotClock(scenario));
    const { horizon, steadyFrom } = findHorizon(scenario, clock);
    this.horizon = horizon;
    const closureSets = [new Int32Array(0)];
    let cellCount = 0;
    for (const quay of terminal.quays) {
      this.layouts.push(new QuayLayout(quay, cellCount, scenario, clock, closureSets));
      cellCount += this.layouts.at(-1)!.cellsM.length;
    }
    this.railBuilders = terminal.quays.map(
      (quay) => new RailBuilder(quay, scenario.outages, clock, horizon),
    );
    this.tides = new TideTables(terminal.tide, clock, horizon);
    const mostCranes = scenario.calls.reduce(
      (most, { work }) => Math.max(most, 'moves' in work ? work.maxCranes : 0),
      0,
    );
    const craneRate = (this.craneRate = Float64Array.from(
      { length: mostCranes + 2 },
      (_, count) => count ** terminal.craneInterference,
    ));
    this.previous = new Map(
      scenario.previous.toReversed().map((assignment) => [assignment.call, assignment]),
    );

    const calls = scenario.calls.map((_, index) => this.compileCall(index, undefined));
    const profileFrom = new Int32Array(calls.length + 1);
    for (const call of calls)
      profileFrom[call.index + 1] = profileFrom[call.index] + this.longestProfile(call, steadyFrom);
    const rails = this.railBuilders.map(({ rail }) => rail);
    this.problem = {
      scenario,
      clock,
      horizon,
      steadyFrom,
      cellCount,
      calls,
      rails,
      closureSets,
      craneRate,
      profileFrom,
    };
  }

  compileCall(index: number, pin: Call['pin']): CompiledCall {
    const { clock, horizon } = this;
    const { terminal } = this.scenario;
    const source = this.scenario.calls[index];
    const { work, vessel } = source;
    const berthed = source.berthed !== undefined;
    const given: Partial<Record<WeightName, number>> = terminal.costs ?? DEFAULT_WEIGHTS;
    const weights = { ...DEFAULT_WEIGHTS };
    for (const name of WEIGHT_NAMES) weights[name] = source.costs?.[name] ?? given[name] ?? 0;
    const cranes = 'moves' in work && work.moves > 1e-6 ? work : undefined;
    const minCranes = cranes && !berthed ? cranes.minCranes : 0;
    const maxCranes = cranes?.maxCranes ?? 0;
    const mooringSlots = berthed ? 0 : clock.slotsFor(terminal.mooringMinutes / 60);
    const unmooringSlots = clock.slotsFor(terminal.unmooringMinutes / 60);
    const previous = berthed ? undefined : this.previous.get(source.id);
    const places = compilePlaces(
      this,
      { source, weights, minCranes, maxCranes, mooringSlots, unmooringSlots },
      pin,
      previous,
    );
    const shortestStay = places.shortestStay
      .subarray(0, places.count)
      .reduce((least, slots) => Math.min(least, slots), NEVER);
    const latestEnd = berthed ? horizon : Math.min(horizon, clock.floor(source.deadline, NEVER));
    const previousStart = previous ? clock.exact(previous.start) : 0;
    const shortNotice = previousStart * clock.slotHours < terminal.noticeHours - 1e-9;
    const hours = clock.slotHours;
    return {
      index,
      source,
      weights,
      berthed,
      required: berthed || pin !== undefined,
      strandedEnd: berthed ? clock.slotsFor(STRANDED_HOURS) : NEVER,
      earliestStart: berthed
        ? 0
        : Math.max(0, clock.ceil(source.earliest ?? source.eta), clock.ceil(pin?.start, 0)),
      latestStart: berthed ? 0 : Math.min(latestEnd - shortestStay, clock.floor(pin?.start, NEVER)),
      latestEnd,
      mooringSlots,
      unmooringSlots,
      minCranes,
      maxCranes,
      berthingTide: berthed ? null : this.tides.forDraft(vessel?.draftM ?? 0),
      sailingTide: this.tides.forDraft(vessel?.departureDraftM ?? vessel?.draftM ?? 0),
      places,
      shortestStay,
      soloCost: Infinity,
      eta: berthed ? 0 : clock.exact(source.eta),
      due: source.due === undefined ? NEVER : clock.exact(source.due),
      penaltyAfter: source.penaltyAfter === undefined ? NEVER : clock.exact(source.penaltyAfter),
      previousPlace: previous ? this.placeOf(places, previous) : -1,
      previousStart,
      waitRate: weights.waitPerHour * hours,
      earlyRate: weights.earlyPerHour * hours,
      lateRate: weights.latePerHour * hours,
      latePenalty: weights.latePenalty,
      craneSlotCost: weights.perCraneHour * hours,
      shiftRate: previous ? weights.perHourShifted * hours : 0,
      changeCost: previous
        ? weights.perChange + (shortNotice ? weights.perShortNoticeChange : 0)
        : 0,
    };
  }

  /** A berthed call that can never finish: it keeps its place for the stranded stay, and is not worked. */
  compileStranded(index: number): CompiledCall {
    const call = this.compileCall(index, undefined);
    call.places.work[0] = call.places.fewestCraneSlots[0] = 0;
    call.places.shortestStay[0] = call.strandedEnd;
    return {
      ...call,
      maxCranes: 0,
      shortestStay: call.strandedEnd,
      sailingTide: new Int32Array(0),
    };
  }

  /** -1 if the call may not lie there. */
  placeOf(places: Places, { quay, positionM }: PreviousAssignment): number {
    for (let place = 0; place < places.count; place++) {
      if (
        places.positionM[place] === positionM &&
        this.layouts[places.quay[place]].quay.id === quay
      )
        return place;
    }
    return -1;
  }

  private longestProfile(
    { places, minCranes, maxCranes, berthed, strandedEnd }: CompiledCall,
    steadyFrom: number,
  ): number {
    if (maxCranes === 0) return 0;
    const work = places.work
      .subarray(0, places.count)
      .reduce((most, slots) => Math.max(most, slots), 0);
    const slowest = Math.ceil(work / this.craneRate[Math.max(1, minCranes)]) + 1;
    return Math.min(this.horizon, berthed ? slowest + steadyFrom + strandedEnd : slowest);
  }
}
