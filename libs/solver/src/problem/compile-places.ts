import type { Call, CraneWork } from '#contracts';
import type { Compiler } from './compiler.js';
import type { Charges } from './cost-terms.js';
import { hoursAt, offPositionM } from './place-terms.js';
import { type CompiledCall, NEVER, type Places } from './problem.js';
import type { Sites } from './sites.js';

/** Rounding may leave this many moves undone. */
const MOVES_TOLERANCE = 1e-7;

type Handling = Pick<
  CompiledCall,
  'source' | 'terms' | 'sureCranes' | 'maxCranes' | 'mooringSlots' | 'unmooringSlots'
>;

/** Where a call may lie, with its work and cost at each place. */
export function compilePlaces(compiler: Compiler, handling: Handling, pin: Call['pin']): Places {
  const sites = compiler.sites.of(handling, pin);
  const places = placesAt(sites);
  const { source, maxCranes, mooringSlots, unmooringSlots } = handling;
  if (maxCranes > 0 && 'moves' in source.work) setMoves(places, sites, compiler, handling);
  else setHours(places, sites, compiler, source);
  const untilBerthed = source.berthed ? compiler.clock.floor(source.berthed.at) + 1 : 1;
  const { shortestStay, count } = places;
  for (let at = 0; at < count; at++)
    shortestStay[at] = Math.max(1, untilBerthed, mooringSlots + shortestStay[at] + unmooringSlots);
  for (const { weight, charges } of handling.terms) {
    if (charges.atPlace) addCharge(places.cost, sites, weight, charges.atPlace);
    if (charges.perSlotAt) addCharge(places.costPerSlot, sites, weight, charges.perSlotAt);
  }
  return places;
}

function addCharge(
  amounts: Float64Array,
  { quays, footprints }: Sites,
  weight: number,
  charge: NonNullable<Charges['atPlace']>,
): void {
  for (let at = 0; at < amounts.length; at++)
    amounts[at] += weight * charge(quays[at], footprints[at]);
}

/** This and `setHours` leave the slots of work in `shortestStay`. */
function setMoves(
  places: Places,
  { quays, footprints }: Sites,
  { scenario: { terminal }, clock, craneRate, railBuilders }: Compiler,
  { source, sureCranes, maxCranes }: Handling,
): void {
  const { moves, movesPerCraneHour = terminal.movesPerCraneHour } = source.work as CraneWork;
  const { extraWorkPer100M } = terminal;
  const fewest = Math.max(1, sureCranes);
  for (let at = 0; at < places.count; at++) {
    const offM = extraWorkPer100M > 0 ? offPositionM(source, quays[at], footprints[at].lowM) : 0;
    const grown = moves * (1 + (extraWorkPer100M * offM) / 100);
    const work = (grown - MOVES_TOLERANCE) / (movesPerCraneHour * clock.slotHours);
    const { most } = railBuilders[places.quay[at]].rail.reaches[places.reach[at]];
    const workSlots = Math.min(NEVER, Math.ceil(work / craneRate[Math.min(maxCranes, most)]));
    places.work[at] = work;
    places.shortestStay[at] = workSlots;
    places.fewestCraneSlots[at] = Math.min(
      NEVER,
      Math.max(sureCranes * workSlots, Math.ceil((work * fewest) / craneRate[fewest] - 1e-9)),
    );
  }
}

function setHours(places: Places, { quays, footprints }: Sites, { clock }: Compiler, call: Call) {
  for (let at = 0; at < places.count; at++) {
    const slots = clock.slotsFor(hoursAt(call, quays[at], footprints[at])!);
    places.work[at] = places.shortestStay[at] = slots;
  }
}

/** The call's own arrays share one buffer, since each buffer is dear to allocate. */
function placesAt(sites: Sites): Places {
  const count = sites.footprints.length;
  const buffer = new ArrayBuffer(32 * count);
  return {
    count,
    quay: sites.quay,
    positionM: sites.positionM,
    cellFrom: sites.cellFrom,
    cellTo: sites.cellTo,
    closureSet: sites.closureSet,
    reach: sites.reach,
    firstCrane: sites.firstCrane,
    nearestCrane: sites.nearestCrane,
    work: new Float64Array(buffer, 0, count),
    cost: new Float64Array(buffer, 8 * count, count),
    costPerSlot: new Float64Array(buffer, 16 * count, count),
    shortestStay: new Int32Array(buffer, 24 * count, count),
    fewestCraneSlots: new Int32Array(buffer, 28 * count, count),
  };
}
