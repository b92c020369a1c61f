import type { AnnouncedCall, Call } from './call.js';
import { type Limit, standingLimitConflicts } from './capacity-limit.js';
import { type InputFault, parseInput, refuseIfAny } from './input-error.js';
import { LIMITS } from './limits.js';
import { type PlaceInput, placeFaults, referenceFaults, snapPin, spellOut } from './places.js';
import { type PreviousAssignment, type Scenario, scenarioSchema } from './scenario.js';
import { quote } from './suggest.js';
import type { Terminal } from './terminal.js';
import { MINUTE_MS, withoutNulls } from './values.js';

export { refuseIfTooLarge } from './problem-size.js';

type ParsedScenario = ReturnType<typeof scenarioSchema.parse>;

function incompleteFaults(
  terminal: Terminal,
  place: PlaceInput | undefined,
  path: string,
  needs: 'quay' | 'positionM',
): InputFault[] {
  const faults = placeFaults(terminal, place, path);
  if (!place || faults.length > 0) return faults;
  const spelled = spellOut(terminal, place);
  if (spelled.quay !== undefined && spelled[needs] !== undefined) return [];
  return [
    {
      path,
      message: `names no place; give a berth, or a quay${needs === 'quay' ? '' : ' and a positionM'}`,
    },
  ];
}

/** What a call's schedule names that the terminal does not have. */
export function scheduleFaults(
  terminal: Terminal,
  { preferred, work, allowed = [] }: AnnouncedCall,
  path: string,
): InputFault[] {
  const berths = 'hoursByBerth' in work ? Object.keys(work.hoursByBerth) : [];
  const cranes = ('moves' in work && work.cranes) || [];
  return [
    ...allowed.flatMap(({ quay }, index) =>
      referenceFaults(terminal, 'quay', quay, `${path}.allowed[${index}].quay`),
    ),
    ...cranes.flatMap((crane, index) =>
      referenceFaults(terminal, 'crane', crane, `${path}.work.cranes[${index}]`),
    ),
    ...incompleteFaults(terminal, preferred, `${path}.preferred`, 'quay'),
    ...berths.flatMap((berth) =>
      referenceFaults(terminal, 'berth', berth, `${path}.work.hoursByBerth`),
    ),
  ];
}

/** What keeps a limit from being set on this terminal. */
export function limitFaults(terminal: Terminal, limit: Limit, path: string): InputFault[] {
  const conflicts = [...standingLimitConflicts(terminal.limits ?? [], limit)];
  return [
    ...referenceFaults(terminal, 'quay', limit.quay, `${path}.quay`),
    ...conflicts.map(([field, message]) => ({ path: [path, ...field].join('.'), message })),
  ];
}

/** The last instant at which a call of a scenario can arrive or be pinned. */
export function lastPlannable(terminal: Terminal, now: string): number {
  return Date.parse(now) + LIMITS.slots * terminal.slotMinutes * MINUTE_MS;
}

/** The most hours of work that a berthed vessel, which a plan cannot leave out, can have left. */
export function longestStayHours({ slotMinutes }: Terminal): number {
  return (LIMITS.slots * slotMinutes) / 60;
}

function* scenarioFaults({
  now,
  terminal,
  calls,
  outages,
  closures,
  previous,
  limits = [],
  lastWorked = [],
}: ParsedScenario): Generator<InputFault> {
  for (const [index, limit] of limits.entries())
    yield* limitFaults(terminal, limit, `limits[${index}]`);
  for (const [index, { crane }] of lastWorked.entries())
    yield* referenceFaults(terminal, 'crane', crane, `lastWorked[${index}].crane`);
  for (const [index, call] of calls.entries()) {
    const path = `calls[${index}]`;
    yield* scheduleFaults(terminal, call, path);
    yield* placeFaults(terminal, call.pin, `${path}.pin`);
    yield* incompleteFaults(terminal, call.berthed, `${path}.berthed`, 'positionM');
    const hours =
      'moves' in call.work
        ? 0
        : 'hours' in call.work
          ? call.work.hours
          : Math.max(...Object.values(call.work.hoursByBerth));
    if (call.berthed && hours > longestStayHours(terminal)) {
      yield {
        path: `${path}.work`,
        message: `${hours} hours are more than ${LIMITS.slots} slots; correct them, or raise terminal.slotMinutes`,
      };
    }
    for (const [field, time] of Object.entries({
      eta: call.eta,
      'pin.start': call.pin?.start,
      'berthed.at': call.berthed?.at,
    })) {
      if (time === undefined || Date.parse(time) <= lastPlannable(terminal, now)) continue;
      const message = `${quote(time)} is more than ${LIMITS.slots} slots after now; correct it, or raise terminal.slotMinutes`;
      yield { path: `${path}.${field}`, message };
    }
  }
  for (const [index, { crane }] of outages.entries())
    yield* referenceFaults(terminal, 'crane', crane, `outages[${index}].crane`);
  for (const [index, { quay }] of closures.entries())
    yield* referenceFaults(terminal, 'quay', quay, `closures[${index}].quay`);
  for (const [index, place] of previous.entries()) {
    if (!isSpelledOut(place))
      yield* incompleteFaults(terminal, place, `previous[${index}]`, 'positionM');
  }
}

/**
 * An assignment has a `berth` too, which for a berthed vessel need not start at its position, and
 * its quay may be gone since.
 */
const isSpelledOut = ({ quay, positionM }: PlaceInput) =>
  quay !== undefined && positionM !== undefined;

export function parseScenario(input: unknown): Scenario {
  const scenario = parseInput(scenarioSchema, withoutNulls(input));
  refuseIfAny([...scenarioFaults(scenario)]);
  const { terminal } = scenario;
  const calls = scenario.calls.map(({ preferred, pin, berthed, ...call }) => ({
    ...call,
    ...(preferred && { preferred: spellOut(terminal, preferred) }),
    ...(pin && { pin: snapPin(terminal, pin, call) }),
    ...(berthed && { berthed: { at: berthed.at, ...spellOut(terminal, berthed) } }),
  }));
  const previous = scenario.previous.map(({ berth, bollard, ...before }) =>
    isSpelledOut(before)
      ? before
      : { ...before, ...spellOut(terminal, { ...before, berth, bollard }) },
  );
  return { ...scenario, calls: calls as Call[], previous: previous as PreviousAssignment[] };
}
