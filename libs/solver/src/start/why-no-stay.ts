import type { Call } from '#contracts';
import type { Compiler } from '../problem/compiler.js';
import { deepestDraftM, hoursAt, isAllowed } from '../problem/place-terms.js';
import { type CompiledCall, NEVER } from '../problem/problem.js';
import { hasRule } from '../problem/rules.js';
import { firstOpenStart, nextEnd, nextStart } from '../problem/stay.js';

/** As a planner knows it. */
export function nameOf({ id, vessel }: Call): string {
  return vessel?.name || id;
}

/**
 * Why a call, under `pin`, has no stay even on an empty quay. The words do not change as time
 * passes, so they make no new version.
 */
export function whyNoStay(compiler: Compiler, call: CompiledCall, pin?: Call['pin']): string {
  return call.places.count === 0 ? whyNoPlace(compiler, call, pin) : whyNoTime(compiler, call, pin);
}

function whyNoPlace(
  { layouts }: Compiler,
  { source, minCranes }: CompiledCall,
  pin: Call['pin'],
): string {
  const lengthM = source.vessel?.lengthM;
  const fitting = layouts
    .filter(({ quay }) => quay.id === (pin?.quay ?? quay.id))
    .flatMap((layout) =>
      layout.footprints(lengthM).map((footprint) => ({ quay: layout.quay, footprint })),
    )
    .filter(({ footprint }) => footprint.lowM === (pin?.positionM ?? footprint.lowM));
  if (fitting.length === 0) {
    if (lengthM === undefined)
      return 'it has no length, which a continuous quay needs; give vessel.lengthM';
    return `length ${lengthM} m does not fit ${pin?.quay === undefined ? 'any quay or run of adjoining berths' : 'there'}`;
  }
  const permitted = fitting.filter(({ quay, footprint }) => isAllowed(source, quay, footprint));
  if (permitted.length === 0) {
    return pin?.quay === undefined
      ? 'it fits none of the stretches of quay that it is allowed; widen them'
      : 'it is not allowed to lie there';
  }
  const allowed = permitted.filter(
    ({ quay, footprint }) => hoursAt(source, quay, footprint) !== undefined,
  );
  if (allowed.length === 0)
    return `hoursByBerth lists no berth ${pin?.quay === undefined ? 'that it fits' : 'there'}`;
  const deepestM = allowed.reduce(
    (deepest, { footprint }) => Math.max(deepest, footprint.depthM),
    0,
  );
  const draftM = deepestDraftM(source);
  if (draftM > deepestM)
    return `draft ${draftM} m is more than the deepest berth${pin?.quay === undefined ? '' : ' there'}, ${deepestM} m`;
  const which = 'cranes' in source.work ? ' of those that may work it' : '';
  return `${cranesNeeded(minCranes)}, and no place that it can use is within reach of that many in service${which}`;
}

function whyNoTime({ problem, clock }: Compiler, call: CompiledCall, pin: Call['pin']): string {
  const { source, places, earliestStart, shortestStay } = call;
  const pinned = pin?.start === undefined ? undefined : clock.exact(pin.start);
  if (pinned !== undefined && pinned < 0) return `${pin?.start} has passed`;
  if (pinned !== undefined && pinned < earliestStart)
    return `it cannot arrive before ${source.earliest ?? source.eta}`;
  if (earliestStart + shortestStay > clock.floor(source.deadline, NEVER)) {
    return `it needs ${Number((shortestStay * clock.slotHours).toFixed(2))} h alongside, and cannot finish by its deadline, ${source.deadline}`;
  }
  if (earliestStart + shortestStay > call.latestEnd)
    return `it would stay beyond the ${problem.horizon} slots that can be planned`;
  const start = nextStart(call, earliestStart);
  const inTime = source.deadline === undefined ? '' : ' before its deadline';
  if (start > call.latestStart)
    return `no tide window lets draft ${source.vessel?.draftM} m berth${pinned === undefined ? inTime : ' then'}`;
  if (nextEnd(call, start + shortestStay) > call.latestEnd) {
    return `no tide window lets draft ${source.vessel?.departureDraftM ?? source.vessel?.draftM} m sail${inTime}`;
  }
  const limits = (['cranes', 'movements'] as const).filter((on) =>
    hasRule(problem, `limits on ${on}`),
  );
  const orLimits = limits.length > 0 ? ` or the limits on ${limits.join(' and ')}` : '';
  for (let place = 0; place < places.count && (call.maxCranes > 0 || limits.length > 0); place++) {
    const open = firstOpenStart(problem, call, place, start, places.shortestStay[place]);
    if (open + places.shortestStay[place] <= call.latestEnd) {
      if (call.maxCranes === 0)
        return `the limits on movements let it neither berth nor sail${pinned === undefined ? inTime : ' then'}`;
      return `${cranesNeeded(call.minCranes)}, and outages${orLimits} leave ${orLimits ? 'it no way' : 'too few'} to finish${inTime}`;
    }
  }
  return `every place that it can use is closed${pinned === undefined ? inTime : ' during that stay'}`;
}

function cranesNeeded(count: number): string {
  return `it needs ${count} ${count === 1 ? 'crane' : 'cranes'}`;
}
