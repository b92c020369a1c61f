import { periodOf, sharedMs } from '../time.js';
import { sharedM, TOLERANCE, tooClose } from '../mooring.js';
import type { PlannedStay } from '../planned-stay.js';
import type { Rulebook } from './rulebook.js';

function* quayFaults({ quay, hull, berths, call }: PlannedStay): Generator<string> {
  if (hull.fromM < 0 || hull.toM > quay.lengthM)
    yield `lies from ${hull.fromM} to ${hull.toM} m, outside quay ${quay.id} of ${quay.lengthM} m`;
  if (!quay.berths) {
    const steps = hull.fromM / quay.gridM;
    if (Math.abs(steps - Math.round(steps)) >= 1e-9)
      yield `position ${hull.fromM} m is off the ${quay.gridM} m grid`;
    if (call.vessel?.lengthM === undefined)
      yield `has no length, so it cannot use the continuous quay ${quay.id}`;
  } else if (berths[0]?.fromM !== hull.fromM) {
    yield `position ${hull.fromM} m is not the start of a berth`;
  } else if (hull.toM > berths[berths.length - 1].toM) {
    yield `is longer than the berths from ${berths[0].id} on`;
  } else if (berths.slice(1).some(({ fromM }, before) => fromM !== berths[before].toM)) {
    yield `lies across berths that do not adjoin: ${berths.map(({ id }) => id).join(', ')}`;
  }
  if (
    'hoursByBerth' in call.work &&
    !(berths.length > 0 && Object.hasOwn(call.work.hoursByBerth, berths[0].id))
  ) {
    yield 'lies at a berth that its hoursByBerth does not list';
  }
}

export function* depthFaults({ quay, berths, call: { vessel } }: PlannedStay): Generator<string> {
  const draftM = Math.max(vessel?.draftM ?? 0, vessel?.departureDraftM ?? 0);
  const depthM = Math.min(
    ...(quay.berths ? berths : [quay]).map((bed) => bed.depthM ?? quay.depthM ?? Infinity),
  );
  if (draftM > depthM) yield `draft ${draftM} m is more than the depth there, ${depthM} m`;
}

export function isAllowed({ call: { allowed }, quay, hull }: PlannedStay): boolean {
  return (
    allowed?.some(
      ({ quay: id, fromM = 0, toM = Infinity }) =>
        id === quay.id && fromM <= hull.fromM && hull.toM <= toM + TOLERANCE,
    ) ?? true
  );
}

/** What is wrong with a place for a vessel at any time. */
function* fitFaults(stay: PlannedStay): Generator<string> {
  yield* quayFaults(stay);
  yield* depthFaults(stay);
  if (!isAllowed(stay)) yield 'lies outside the stretches that it is allowed';
}

export const fitsThere = (stay: PlannedStay) => fitFaults(stay).next().done === true;

/** Where a vessel that is still to berth may lie. */
export function* placeFaults(rules: Rulebook, stay: PlannedStay): Generator<string> {
  const { assignment, berths, quay } = stay;
  yield* fitFaults(stay);
  if (assignment.berth !== undefined && assignment.berth !== berths[0]?.id)
    yield `names berth ${assignment.berth}, which is not at its position`;
  for (const closure of rules.scenario.closures) {
    if (closure.quay !== quay.id || sharedMs(stay, periodOf(closure)) <= 0) continue;
    if (sharedM(stay.taken, { fromM: closure.fromM ?? 0, toM: closure.toM ?? quay.lengthM }) > 0)
      yield `lies inside closure ${closure.id}`;
  }
}

/** Two berthed vessels may overlap, since both are facts. */
export function* collisionFaults(rules: Rulebook, stays: PlannedStay[]): Generator<string> {
  let recent: PlannedStay[] = [];
  for (const stay of stays.toSorted((a, b) => a.from - b.from)) {
    recent = recent.filter(({ until }) => until + rules.turnoverMs > stay.from);
    for (const other of recent) {
      const bothFacts = stay.call.berthed && other.call.berthed;
      if (bothFacts || stay.until <= stay.from || !tooClose(stay, other)) continue;
      const [first, second] = [other.call.id, stay.call.id];
      const { quay, start } = stay.assignment;
      yield other.until > stay.from
        ? `${first} and ${second} overlap on quay ${quay} from ${start}`
        : `${second} berths at ${start}, within the turnover time after ${first} sails`;
    }
    recent.push(stay);
  }
}
