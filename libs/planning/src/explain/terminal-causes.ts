import type { Closure, Outage, Scenario, Terminal } from '#contracts';
import { CRANES, subjectOfClosure, TERMINAL } from '../facts/subject.js';
import { periodOf, sharedMs } from '../time.js';
import { Rulebook } from '../verify/rulebook.js';
import { sharedM, type Visit } from '../visit.js';
import { type Comparison, explanation } from './comparison.js';
import { differs, type Rule, waitingFor } from './own-causes.js';

const ahead = ({ origin }: Comparison, period: { from?: string; until?: string }) => ({
  ...periodOf(period),
  from: Math.max(origin, periodOf(period).from),
});

/** The closure that a visit runs into. A berthed vessel runs into none. */
function closureOn(
  comparison: Comparison,
  { closures }: Scenario,
  visit: Visit | undefined,
): Closure | undefined {
  if (!visit || visit.call.berthed) return undefined;
  return closures.find(
    (closure) =>
      closure.quay === visit.quay.id &&
      sharedMs(visit, ahead(comparison, closure)) > 0 &&
      sharedM(visit.taken, { fromM: closure.fromM ?? 0, toM: closure.toM ?? Infinity }) > 0,
  );
}

/** Whether a stuck crane keeps another from the hull. */
function blocks({ crane, blocksAtM }: Outage, other: string, { quay, hull }: Visit): boolean {
  const [stuck, blocked] = [crane, other].map(
    (id) => quay.cranes?.findIndex((each) => each.id === id) ?? -1,
  );
  if (blocksAtM === undefined || stuck < 0) return false;
  return (
    sharedM(
      hull,
      blocked < stuck ? { fromM: 0, toM: blocksAtM } : { fromM: blocksAtM, toM: Infinity },
    ) < 30
  );
}

/** The outage that takes one of a visit's cranes, or else stands in the way of one. */
function outageOn(
  comparison: Comparison,
  { outages }: Scenario,
  visit: Visit | undefined,
): { outage: Outage; crane: string } | undefined {
  if (!visit) return undefined;
  const met = outages.flatMap((outage) =>
    visit.assignment.cranes
      .filter((shift) => sharedMs(periodOf(shift), ahead(comparison, outage)) > 0)
      .flatMap(({ ids }) => ids.map((crane) => ({ outage, crane }))),
  );
  return (
    met.find(({ outage, crane }) => outage.crane === crane) ??
    met.find(({ outage, crane }) => blocks(outage, crane, visit))
  );
}

function spanLabel(
  comparison: Comparison,
  { from, until }: { from?: string; until?: string },
): string {
  const begins =
    from !== undefined && Date.parse(from) > Date.parse(comparison.later.now)
      ? ` from ${comparison.time(from)}`
      : '';
  return begins + (until === undefined ? '' : ` until ${comparison.time(until)}`);
}

export const quayClosed: Rule = (comparison, { old, new: visit }) => {
  const closure = closureOn(comparison, comparison.later, old);
  if (!closure) return undefined;
  const event = comparison.source(subjectOfClosure(closure.id), ['quay.closed']);
  return explanation(
    'quay-closed',
    event,
    `its place is closed${spanLabel(comparison, closure)} (${closure.id})${waitingFor(comparison, visit)}`,
    'must avoid a closure',
  );
};

export const quayReopened: Rule = (comparison, { new: visit }) => {
  const closure = closureOn(comparison, comparison.earlier, visit);
  if (!closure) return undefined;
  const event = comparison.source(subjectOfClosure(closure.id), ['quay.reopened', 'quay.closed']);
  return explanation(
    'quay-reopened',
    event,
    `closure ${closure.id} is no longer in its way`,
    'uses a reopened stretch of quay',
  );
};

export const craneFailed: Rule = (comparison, { old, new: visit }) => {
  const met = outageOn(comparison, comparison.later, old);
  if (!met) return undefined;
  const { crane, blocksAtM } = met.outage;
  const event = comparison.source(
    CRANES,
    ['crane.failed'],
    ({ data, time }) => data.crane === crane && !differs(data.from ?? time, met.outage.from),
  );
  const state =
    met.crane === crane ? 'out of service' : `stuck at ${blocksAtM} m, in the way of ${met.crane}`;
  const gains =
    old && visit && visit.until < old.until ? ', and the other cranes are shared out afresh' : '';
  const waits = old && visit && visit.from > old.from ? waitingFor(comparison, visit) : '';
  const because = `crane ${crane} is ${state}${spanLabel(comparison, met.outage)}${waits || gains}`;
  return explanation('crane-failed', event, because, `lost crane ${met.crane}`, crane);
};

export const craneRestored: Rule = (comparison, { new: visit }) => {
  const crane = outageOn(comparison, comparison.earlier, visit)?.outage.crane;
  if (crane === undefined) return undefined;
  const event = comparison.source(
    CRANES,
    ['crane.restored', 'crane.failed'],
    ({ data }) => data.crane === crane,
  );
  return explanation(
    'crane-restored',
    event,
    `crane ${crane} is back in service`,
    `gains from the return of crane ${crane}`,
    crane,
  );
};

function missesTide(scenario: Scenario, visit: Visit | undefined): boolean {
  if (!visit) return false;
  const rules = new Rulebook({ ...scenario, previous: [] }, { warnings: [], assignments: [] });
  const { draftM = 0, departureDraftM = draftM } = visit.call.vessel ?? {};
  return (
    !rules.tideAllows(departureDraftM, visit.until) ||
    (!visit.call.berthed && !rules.tideAllows(draftM, visit.from))
  );
}

export const newTide: Rule = (comparison, { old, new: visit }) => {
  const closed = missesTide(comparison.later, old);
  if (
    !(closed || missesTide(comparison.earlier, visit)) ||
    !differs(comparison.earlier.terminal.tide, comparison.later.terminal.tide)
  )
    return undefined;
  const because = closed
    ? 'the new tide table does not allow its draft at the planned time'
    : 'the new tide table has a window for its draft';
  return explanation(
    'tide',
    comparison.source(TERMINAL, ['tide.updated', 'terminal.configured']),
    because,
    'follows the new tide table',
  );
};

const planningPart = ({
  name,
  timeZone,
  tide,
  horizonHours,
  clock,
  progress,
  replan,
  ...rest
}: Terminal) => rest;

export const reconfigured: Rule = (comparison) => {
  if (!differs(planningPart(comparison.earlier.terminal), planningPart(comparison.later.terminal)))
    return undefined;
  const event = comparison.source(TERMINAL, ['terminal.configured']);
  return explanation(
    'reconfigured',
    event,
    "the terminal's layout, rates or weights changed",
    "follows the terminal's new settings",
  );
};
