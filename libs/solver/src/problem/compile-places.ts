import type { Call, PreviousAssignment } from '#contracts';
import type { Compiler } from './compiler.js';
import {
  berthSteps,
  deepestDraftM,
  hoursAt,
  offPositionM,
  onOtherQuay,
  shiftedM,
} from './place-terms.js';
import { type CompiledCall, NEVER, type Places } from './problem.js';
import type { Footprint, QuayLayout } from './quay-layout.js';

/** Rounding may leave this many moves undone. */
const MOVES_TOLERANCE = 1e-7;

type Terms = Pick<
  CompiledCall,
  'source' | 'weights' | 'minCranes' | 'maxCranes' | 'mooringSlots' | 'unmooringSlots'
>;

export function compilePlaces(
  compiler: Compiler,
  terms: Terms,
  pin: Call['pin'],
  previous: PreviousAssignment | undefined,
): Places {
  const byQuay = compiler.layouts.map((layout) => allowedFootprints(layout, terms.source, pin));
  const places = emptyPlaces(byQuay.reduce((sum, { length }) => sum + length, 0));
  byQuay.forEach((footprints, quayIndex) => {
    for (const footprint of footprints) {
      const at = places.count;
      if (!setWork(places, compiler, terms, quayIndex, footprint)) continue;
      places.quay[at] = quayIndex;
      places.positionM[at] = pin?.positionM ?? footprint.lowM;
      places.cellFrom[at] = footprint.cellFrom;
      places.cellTo[at] = footprint.cellTo;
      places.costPerSlot[at] = terms.weights.alongsidePerHour * compiler.clock.slotHours;
      places.count++;
      if (terms.source.berthed) continue;
      const { source, weights } = terms;
      const { quay } = compiler.layouts[quayIndex];
      places.closureSet[at] = footprint.closureSet;
      places.costPerSlot[at] +=
        weights.offBerthPerHour * berthSteps(source, quay, footprint) * compiler.clock.slotHours;
      places.cost[at] =
        (weights.offPositionPer100M * offPositionM(source, quay, footprint.lowM)) / 100 +
        (weights.per100MShifted * shiftedM(previous, quay, footprint.lowM)) / 100 +
        (onOtherQuay(source, quay) ? weights.otherQuay : 0);
    }
  });
  return places;
}

function allowedFootprints(layout: QuayLayout, call: Call, pin: Call['pin']): Footprint[] {
  const { berthed, vessel } = call;
  if (berthed)
    return berthed.quay === layout.quay.id
      ? [layout.footprintAt(berthed.positionM, vessel?.lengthM)]
      : [];
  if (pin?.quay !== undefined && pin.quay !== layout.quay.id) return [];
  const draftM = deepestDraftM(call);
  return layout
    .footprints(vessel?.lengthM)
    .filter(
      ({ depthM, lowM }) => depthM >= draftM && Math.abs(lowM - (pin?.positionM ?? lowM)) < 1e-9,
    );
}

/** Fills in the work at the next place. False if the call cannot be worked there. */
function setWork(
  places: Places,
  compiler: Compiler,
  terms: Terms,
  quayIndex: number,
  footprint: Footprint,
): boolean {
  const { source, minCranes, maxCranes } = terms;
  const { clock, craneRate } = compiler;
  const { quay } = compiler.layouts[quayIndex];
  const at = places.count;
  let workSlots: number;
  if (maxCranes > 0 && 'moves' in source.work) {
    const { terminal } = compiler.scenario;
    const builder = compiler.railBuilders[quayIndex];
    const reach = builder.reachOf(footprint.lowM, footprint.hullHighM);
    const most = Math.min(maxCranes, builder.rail.reaches[reach].most);
    if (most < minCranes) return false;
    const moves =
      source.work.moves *
      (1 + (terminal.extraWorkPer100M * offPositionM(source, quay, footprint.lowM)) / 100);
    const work =
      (moves - MOVES_TOLERANCE) /
      ((source.work.movesPerCraneHour ?? terminal.movesPerCraneHour) * clock.slotHours);
    const fewest = Math.max(1, minCranes);
    workSlots = Math.min(NEVER, Math.ceil(work / craneRate[most]));
    places.reach[at] = reach;
    places.work[at] = work;
    places.fewestCraneSlots[at] = Math.min(
      NEVER,
      Math.max(minCranes * workSlots, Math.ceil((work * fewest) / craneRate[fewest] - 1e-9)),
    );
  } else {
    const hours = hoursAt(source, quay, footprint);
    if (hours === undefined) return false;
    places.work[at] = workSlots = clock.slotsFor(hours);
  }
  const untilBerthed = source.berthed ? clock.floor(source.berthed.at) + 1 : 1;
  places.shortestStay[at] = Math.max(
    1,
    untilBerthed,
    terms.mooringSlots + workSlots + terms.unmooringSlots,
  );
  return true;
}

function emptyPlaces(capacity: number): Places {
  return {
    count: 0,
    quay: new Int32Array(capacity),
    positionM: new Float64Array(capacity),
    cellFrom: new Int32Array(capacity),
    cellTo: new Int32Array(capacity),
    work: new Float64Array(capacity),
    shortestStay: new Int32Array(capacity),
    fewestCraneSlots: new Int32Array(capacity),
    cost: new Float64Array(capacity),
    costPerSlot: new Float64Array(capacity),
    closureSet: new Int32Array(capacity),
    reach: new Int32Array(capacity),
  };
}
