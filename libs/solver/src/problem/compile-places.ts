import type { Call } from '#contracts';
import type { Compiler } from './compiler.js';
import { SET_SIZE } from './crane-set.js';
import { deepestDraftM, hoursAt, isAllowed, offPositionM } from './place-terms.js';
import { type CompiledCall, NEVER, type Places, type Reach } from './problem.js';
import type { Footprint, QuayLayout } from './quay-layout.js';

/** Rounding may leave this many moves undone. */
const MOVES_TOLERANCE = 1e-7;

type Handling = Pick<
  CompiledCall,
  'source' | 'terms' | 'sureCranes' | 'maxCranes' | 'mooringSlots' | 'unmooringSlots'
>;

export function compilePlaces(compiler: Compiler, handling: Handling, pin: Call['pin']): Places {
  const byQuay = compiler.layouts.map((layout) => allowedFootprints(layout, handling.source, pin));
  const places = emptyPlaces(byQuay.reduce((sum, { length }) => sum + length, 0));
  const terms = handling.terms.filter(({ charges }) => charges.atPlace ?? charges.perSlotAt);
  byQuay.forEach((footprints, quayIndex) => {
    const { quay } = compiler.layouts[quayIndex];
    for (const footprint of footprints) {
      const at = places.count;
      if (!setWork(places, compiler, handling, quayIndex, footprint)) continue;
      places.count++;
      places.quay[at] = quayIndex;
      places.positionM[at] = pin?.positionM ?? footprint.lowM;
      places.cellFrom[at] = footprint.cellFrom;
      places.cellTo[at] = footprint.cellTo;
      places.closureSet[at] = handling.source.berthed ? 0 : footprint.closureSet;
      for (const { weight, charges } of terms) {
        places.cost[at] += weight * (charges.atPlace?.(quay, footprint) ?? 0);
        places.costPerSlot[at] += weight * (charges.perSlotAt?.(quay, footprint) ?? 0);
      }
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
    )
    .filter((footprint) => isAllowed(call, layout.quay, footprint));
}

/** Fills in the work at the next place. False if the call cannot be worked there. */
function setWork(
  places: Places,
  compiler: Compiler,
  handling: Handling,
  quayIndex: number,
  footprint: Footprint,
): boolean {
  const { source, sureCranes, maxCranes } = handling;
  const { clock, craneRate } = compiler;
  const { quay } = compiler.layouts[quayIndex];
  const at = places.count;
  let workSlots: number;
  if (maxCranes > 0 && 'moves' in source.work) {
    const { terminal } = compiler.scenario;
    const builder = compiler.railBuilders[quayIndex];
    const reach = builder.reachOf(footprint.lowM, footprint.hullHighM, source.work.cranes);
    const most = Math.min(maxCranes, builder.rail.reaches[reach].most);
    if (most < sureCranes || (most === 0 && !source.berthed)) return false;
    const moves =
      source.work.moves *
      (1 + (terminal.extraWorkPer100M * offPositionM(source, quay, footprint.lowM)) / 100);
    const work =
      (moves - MOVES_TOLERANCE) /
      ((source.work.movesPerCraneHour ?? terminal.movesPerCraneHour) * clock.slotHours);
    const fewest = Math.max(1, sureCranes);
    workSlots = Math.min(NEVER, Math.ceil(work / craneRate[most]));
    places.reach[at] = reach;
    const middle = (footprint.lowM + footprint.hullHighM) / 2 / quay.lengthM;
    const { craneCount, reaches } = builder.rail;
    const nearest = Math.max(0, Math.min(craneCount - 1, Math.floor(middle * craneCount)));
    places.nearestCrane[at] = nearest;
    places.firstCrane[at] =
      craneCount > SET_SIZE ? firstCraneFor(reaches[reach], craneCount, nearest) : 0;
    places.work[at] = work;
    places.fewestCraneSlots[at] = Math.min(
      NEVER,
      Math.max(sureCranes * workSlots, Math.ceil((work * fewest) / craneRate[fewest] - 1e-9)),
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
    handling.mooringSlots + workSlots + handling.unmooringSlots,
  );
  return true;
}

/**
 * Centres a crane set on the nearest crane, as far as that wastes none of it on cranes out of
 * reach.
 */
function firstCraneFor({ before }: Reach, craneCount: number, nearest: number): number {
  let lowest = craneCount;
  let highest = 0;
  for (let at = 1; at < before.length; at++) {
    const crane = (at - 1) % (craneCount + 1);
    if (before[at] <= before[at - 1]) continue;
    lowest = Math.min(lowest, crane);
    highest = Math.max(highest, crane);
  }
  return Math.max(lowest, Math.min(highest + 1 - SET_SIZE, nearest - (SET_SIZE >> 1)));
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
    firstCrane: new Uint8Array(capacity),
    nearestCrane: new Uint8Array(capacity),
  };
}
