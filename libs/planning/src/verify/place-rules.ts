import { periodOf, sharedMs } from '../time.js';
import { sharedM, TOLERANCE, tooClose, type Visit } from '../visit.js';
import type { Rulebook } from './rulebook.js';

function* quayFaults({ quay, hull, berths, call }: Visit): Generator<string> {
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

export function* depthFaults({ quay, berths, call: { vessel } }: Visit): Generator<string> {
  const draftM = Math.max(vessel?.draftM ?? 0, vessel?.departureDraftM ?? 0);
  const depthM = Math.min(
    ...(quay.berths ? berths : [quay]).map((bed) => bed.depthM ?? quay.depthM ?? Infinity),
  );
  if (draftM > depthM) yield `draft ${draftM} m is more than the depth there, ${depthM} m`;
}

export function isAllowed({ call: { allowed }, quay, hull }: Visit): boolean {
  return (
    allowed?.some(
      ({ quay: id, fromM = 0, toM = Infinity }) =>
        id === quay.id && fromM <= hull.fromM && hull.toM <= toM + TOLERANCE,
    ) ?? true
  );
}

/** What is wrong with a place for a vessel at any time. */
function* fitFaults(visit: Visit): Generator<string> {
  yield* quayFaults(visit);
  yield* depthFaults(visit);
  if (!isAllowed(visit)) yield 'lies outside the stretches that it is allowed';
}

export const fitsThere = (visit: Visit) => fitFaults(visit).next().done === true;

/** Where a vessel that is still to berth may lie. */
export function* placeFaults(rules: Rulebook, visit: Visit): Generator<string> {
  const { assignment, berths, quay } = visit;
  yield* fitFaults(visit);
  if (assignment.berth !== undefined && assignment.berth !== berths[0]?.id)
    yield `names berth ${assignment.berth}, which is not at its position`;
  for (const closure of rules.scenario.closures) {
    if (closure.quay !== quay.id || sharedMs(visit, periodOf(closure)) <= 0) continue;
    if (sharedM(visit.taken, { fromM: closure.fromM ?? 0, toM: closure.toM ?? quay.lengthM }) > 0)
      yield `lies inside closure ${closure.id}`;
  }
}

/** Two berthed vessels may overlap, since both are facts. */
export function* collisionFaults(rules: Rulebook, visits: Visit[]): Generator<string> {
  let recent: Visit[] = [];
  for (const visit of visits.toSorted((a, b) => a.from - b.from)) {
    recent = recent.filter(({ until }) => until + rules.turnoverMs > visit.from);
    for (const other of recent) {
      const bothFacts = visit.call.berthed && other.call.berthed;
      if (bothFacts || visit.until <= visit.from || !tooClose(visit, other)) continue;
      const [first, second] = [other.call.id, visit.call.id];
      const { quay, start } = visit.assignment;
      yield other.until > visit.from
        ? `${first} and ${second} overlap on quay ${quay} from ${start}`
        : `${second} berths at ${start}, within the turnover time after ${first} sails`;
    }
    recent.push(visit);
  }
}
