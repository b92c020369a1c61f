import type { Call, Quay } from '#contracts';
import { SET_SIZE } from './crane-set.js';
import { deepestDraftM, hoursAt, isAllowed } from './place-terms.js';
import type { CompiledCall, Places, Reach } from './problem.js';
import type { Footprint, QuayLayout } from './quay-layout.js';
import type { RailBuilder } from './rail-builder.js';

type Needs = Pick<CompiledCall, 'source' | 'sureCranes' | 'maxCranes'>;
type OfTheCall = 'count' | 'work' | 'shortestStay' | 'fewestCraneSlots' | 'cost' | 'costPerSlot';

/** The part of `Places` that does not depend on a call's work or costs. */
export interface Sites extends Omit<Places, OfTheCall> {
  quays: Quay[];
  footprints: Footprint[];
}

/** Finds where a call can lie and be worked. Calls that need the same share the answer. */
export class SiteFinder {
  private readonly known = new Map<string, Sites>();

  constructor(
    private readonly layouts: QuayLayout[],
    private readonly railBuilders: RailBuilder[],
  ) {}

  of(needs: Needs, pin: Call['pin']): Sites {
    const { vessel, berthed, allowed, work } = needs.source;
    const hull = [vessel?.lengthM, deepestDraftM(needs.source)];
    const cranes = [needs.maxCranes > 0, needs.sureCranes, 'moves' in work && work.cranes];
    const berths = 'hoursByBerth' in work && Object.keys(work.hoursByBerth);
    const key = JSON.stringify([hull, cranes, berths, allowed, berthed, pin]);
    if (!this.known.has(key)) this.known.set(key, this.find(needs, pin));
    return this.known.get(key)!;
  }

  private find({ source, sureCranes, maxCranes }: Needs, pin: Call['pin']): Sites {
    const { berthed, work } = source;
    const usable = 'moves' in work ? work.cranes : undefined;
    const found: { quay: number; footprint: Footprint; reach: number }[] = [];
    this.layouts.forEach((layout, quay) => {
      const builder = this.railBuilders[quay];
      for (const footprint of allowedFootprints(layout, source, pin)) {
        const { lowM, hullHighM } = footprint;
        const reach = maxCranes > 0 ? builder.reachOf(lowM, hullHighM, usable) : 0;
        const canBeWorked =
          maxCranes > 0
            ? builder.rail.reaches[reach].most >= Math.max(sureCranes, berthed ? 0 : 1)
            : hoursAt(source, layout.quay, footprint) !== undefined;
        if (canBeWorked) found.push({ quay, footprint, reach });
      }
    });

    const sites = emptySites(found.length);
    found.forEach(({ quay, footprint, reach }, at) => {
      sites.quays.push(this.layouts[quay].quay);
      sites.footprints.push(footprint);
      sites.quay[at] = quay;
      sites.positionM[at] = pin?.positionM ?? footprint.lowM;
      sites.cellFrom[at] = footprint.cellFrom;
      sites.cellTo[at] = footprint.cellTo;
      sites.closureSet[at] = berthed ? 0 : footprint.closureSet;
      sites.reach[at] = reach;
      if (maxCranes > 0) this.setCranes(sites, at);
    });
    return sites;
  }

  private setCranes(sites: Sites, at: number): void {
    const { lowM, hullHighM } = sites.footprints[at];
    const { craneCount, reaches } = this.railBuilders[sites.quay[at]].rail;
    const middle = (lowM + hullHighM) / 2 / sites.quays[at].lengthM;
    const nearest = Math.max(0, Math.min(craneCount - 1, Math.floor(middle * craneCount)));
    sites.nearestCrane[at] = nearest;
    if (craneCount > SET_SIZE)
      sites.firstCrane[at] = firstCraneFor(reaches[sites.reach[at]], craneCount, nearest);
  }
}

function emptySites(count: number): Sites {
  const buffer = new ArrayBuffer(30 * count);
  return {
    quays: [],
    footprints: [],
    positionM: new Float64Array(buffer, 0, count),
    quay: new Int32Array(buffer, 8 * count, count),
    cellFrom: new Int32Array(buffer, 12 * count, count),
    cellTo: new Int32Array(buffer, 16 * count, count),
    closureSet: new Int32Array(buffer, 20 * count, count),
    reach: new Int32Array(buffer, 24 * count, count),
    firstCrane: new Uint8Array(buffer, 28 * count, count),
    nearestCrane: new Uint8Array(buffer, 29 * count, count),
  };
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
