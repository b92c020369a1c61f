import type { Call, PreviousAssignment, Scenario } from '#contracts';
import { compileCapacities } from './capacities.js';
import { compileCosts } from './compile-costs.js';
import { compilePlaces } from './compile-places.js';
import { compileStay } from './given-stay.js';
import { findHorizon, STRANDED_HOURS } from './horizon.js';
import { type CompiledCall, NEVER, newProblem, type Problem } from './problem.js';
import { layOutProfiles } from './profile-layout.js';
import { QuayLayout } from './quay-layout.js';
import { RailBuilder } from './rail-builder.js';
import { compileRailLimits } from './rail-limits.js';
import { hasRule, RULES_OF_NAMED_CRANES } from './rules.js';
import { SiteFinder } from './sites.js';
import { SlotClock } from './slot-clock.js';
import { TideTables } from './tide.js';
import { ZERO } from './zero.js';

/** Fewer moves than this are none. */
const NO_MOVES = 1e-6;

/**
 * Turns a scenario into a Problem without pins. `prepare` then compiles again the calls that are
 * pinned or stranded.
 */
export class Compiler {
  readonly clock: SlotClock;
  readonly horizon: number;
  readonly layouts: QuayLayout[] = [];
  readonly railBuilders: RailBuilder[];
  readonly sites: SiteFinder;
  readonly craneRate: Float64Array;
  readonly problem: Problem;
  private readonly previous: Map<string, PreviousAssignment>;
  private readonly tides: TideTables;
  /** The lowest limit on cranes that is not a stop. */
  private readonly lowestLimit: number;

  constructor(
    readonly scenario: Scenario,
    warmStart?: PreviousAssignment[],
  ) {
    const { terminal } = scenario;
    const clock = (this.clock = new SlotClock(scenario));
    const { horizon, steadyFrom, repeatSlots } = findHorizon(scenario, clock, warmStart);
    this.horizon = horizon;
    const closureSets = [new Int32Array(0)];
    let cellCount = 0;
    for (const quay of terminal.quays) {
      this.layouts.push(new QuayLayout(quay, cellCount, scenario, clock, closureSets));
      cellCount += this.layouts.at(-1)!.cellsM.length;
    }
    const capacities = compileCapacities(scenario, clock, 0, horizon + 1);
    this.lowestLimit = capacities
      .filter(({ on }) => on === 'cranes')
      .reduce(
        (lowest, { count }) => count.reduce((low, own) => Math.min(low, own || low), lowest),
        NEVER,
      );
    this.railBuilders = compileRailLimits(scenario, capacities, clock, horizon).map(
      (limits, quay) =>
        new RailBuilder(terminal.quays[quay], scenario.outages, limits, clock, horizon),
    );
    this.sites = new SiteFinder(this.layouts, this.railBuilders);
    this.tides = new TideTables(terminal.tide, clock, horizon);
    const mostCranes = scenario.calls.reduce(
      (most, { work }) => Math.max(most, 'moves' in work ? work.maxCranes : 0),
      0,
    );
    this.craneRate = Float64Array.from(
      { length: mostCranes + 2 },
      (_, count) => count ** terminal.craneInterference,
    );
    this.previous = new Map(scenario.previous.map((assignment) => [assignment.call, assignment]));

    const calls = scenario.calls.map((_, index) => this.compileCall(index, undefined));
    const worked = calls.some(({ maxCranes }) => maxCranes > 0);
    const parts: Problem = {
      scenario,
      clock,
      horizon,
      steadyFrom,
      repeatSlots,
      layouts: this.layouts,
      capacities,
      transferSlots: worked ? this.slotsOf(terminal.craneTransferMinutes) : 0,
      namesCranes: false,
      pricesCounts: false,
      cellCount,
      calls,
      rails: this.railBuilders.map(({ rail }) => rail),
      closureSets,
      craneRate: this.craneRate,
      profileFrom: new Int32Array(0),
    };
    const problem = newProblem(parts);
    this.problem = newProblem({
      ...parts,
      namesCranes: RULES_OF_NAMED_CRANES.some((rule) => hasRule(problem, rule)),
      profileFrom: layOutProfiles(problem),
    });
  }

  compileCall(index: number, pin: Call['pin']): CompiledCall {
    const { clock, horizon } = this;
    const { terminal } = this.scenario;
    const source = this.scenario.calls[index];
    const { work, vessel } = source;
    const berthed = source.berthed !== undefined;
    const cranes = 'moves' in work && work.moves > NO_MOVES ? work : undefined;
    const minCranes = cranes && !berthed ? cranes.minCranes : 0;
    const assignment = this.previous.get(source.id);
    const costs = compileCosts(source, terminal, clock, assignment);
    const handling = {
      source,
      terms: costs.terms,
      sureCranes: this.lowestLimit < minCranes ? 0 : minCranes,
      maxCranes: cranes?.maxCranes ?? 0,
      mooringSlots: berthed ? 0 : this.slotsOf(terminal.mooringMinutes),
      unmooringSlots: this.slotsOf(terminal.unmooringMinutes),
    };
    const places = compilePlaces(this, handling, pin);
    let shortestStay = NEVER;
    for (let at = 0; at < places.count; at++)
      shortestStay = Math.min(shortestStay, places.shortestStay[at]);
    const ready = Math.max(0, clock.ceil(source.earliest ?? source.eta), clock.ceil(pin?.start, 0));
    const latestEnd = berthed ? horizon : Math.min(horizon, clock.floor(source.deadline, NEVER));
    const previous = assignment && compileStay(this, { places, berthed }, assignment);
    // One literal, with no spread: V8 then gives all calls one shape, with every field in the
    // object. It holds a place for each of the costs.
    const call: CompiledCall = {
      index,
      source,
      berthed,
      required: berthed || pin !== undefined,
      strandedEnd: berthed ? clock.slotsFor(STRANDED_HOURS) : NEVER,
      earliestStart: berthed ? 0 : ready,
      latestStart: berthed ? 0 : Math.min(latestEnd - shortestStay, clock.floor(pin?.start, NEVER)),
      latestEnd,
      mooringSlots: handling.mooringSlots,
      unmooringSlots: handling.unmooringSlots,
      turnoverSlots: this.slotsOf(terminal.turnoverMinutes),
      minCranes,
      maxCranes: handling.maxCranes,
      sureCranes: handling.sureCranes,
      berthingTide: berthed ? null : this.tides.forDraft(vessel?.draftM ?? 0),
      sailingTide: this.tides.forDraft(vessel?.departureDraftM ?? vessel?.draftM ?? 0),
      places,
      shortestStay,
      soloCost: Infinity,
      previous,
      previousPlace: previous && !berthed ? previous.place : -1,
      terms: costs.terms,
      eta: ZERO,
      previousStart: ZERO,
      previousEnd: ZERO,
      startRamps: costs.startRamps,
      endRamps: costs.endRamps,
      startCostFallsUntil: ZERO,
      startCostRisesFrom: ZERO,
      changeCost: ZERO,
      craneSlotCost: ZERO,
      stintCost: ZERO,
      craneChangeCost: ZERO,
      soonerEndCost: ZERO,
    };
    return Object.assign(call, costs);
  }

  /** A berthed call that can never finish: it keeps its place for the stranded stay, unworked. */
  compileStranded(index: number): CompiledCall {
    const call = this.compileCall(index, undefined);
    call.places.work[0] = call.places.fewestCraneSlots[0] = call.maxCranes = 0;
    call.places.shortestStay[0] = call.shortestStay = call.strandedEnd;
    call.sailingTide = new Int32Array(0);
    return call;
  }

  private slotsOf(minutes = 0): number {
    return this.clock.slotsFor(minutes / 60);
  }
}
