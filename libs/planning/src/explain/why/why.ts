import { formatTime, HOUR_MS, type Obstacle, type Why } from '#contracts';
import { durationLabel } from '../../time-labels.js';
import { tidy } from '../../figures.js';
import type { Solved } from '../../situation/situation.js';
import { depthFaults, isAllowed } from '../../verify/place-rules.js';
import { isStranded } from '../../verify/time-rules.js';
import { windowTermsOf } from '../../verify/window-terms.js';
import { workingPeriod } from '../../verify/work-rules.js';
import { mooringOf } from '../../mooring.js';
import type { PlannedStay } from '../../planned-stay.js';
import { PlanView, startingAt } from '../plan-view.js';
import { Wording } from '../wording.js';
import { craneObstacles, craneShortage } from './missing-cranes.js';
import { type Finding, obstacle, obstaclesOf, type Question } from './obstacle-list.js';

/** What keeps a stay from being as it is, with as many cranes as the planned one begins with. */
function findingsAt({ view, stay }: Question, wanted: PlannedStay): Finding[] {
  const movement = view.movementBlock(wanted, 'berth', wanted.from);
  const blocks = [...view.placeBlocks(wanted), ...(movement ? [movement] : [])];
  if (blocks.length > 0) return blocks;
  const cranes = view.cranesOn(stay, workingPeriod(view.rules, stay).from).length;
  if (cranes === 0) return [];
  for (const slot of view.slotsOf(workingPeriod(view.rules, wanted))) {
    const shortage = craneShortage(view, wanted, slot, cranes);
    // A stop halts every vessel, wherever and whenever it lies.
    const isStop = shortage.some((found) => found.code === 'limit' && found.limit.count === 0);
    if (shortage.length > 0 && !isStop) return shortage;
  }
  return [];
}

/** Why it does not take another place at its first chance. */
function elsewhere(question: Question, first: number): Obstacle[] {
  const { view, words, stay } = question;
  const { pin } = stay.call;
  if (pin?.positionM !== undefined)
    return [obstacle('pin', `it is pinned to ${words.place(stay)}`)];
  const places = view.rules.terminal.quays
    .filter(({ id }) => (pin?.quay ?? id) === id)
    .flatMap((quay) => view.placesOn(quay, startingAt(stay, first)));
  const distanceM = ({ quay, hull }: PlannedStay) =>
    quay === stay.quay ? Math.abs(hull.fromM - stay.hull.fromM) : Number.MAX_VALUE;
  const free = places
    .filter((place) => view.placeBlocks(place).length === 0)
    .sort((one, other) => distanceM(one) - distanceM(other));
  const when = `for a stay of its length from ${words.time(first)}`;
  if (free.length === 0)
    return [obstacle('no-room', `no other place that it may use is free ${when}`)];
  if (distanceM(free[0]) === 0) return [];
  const usable = free.find((place) => findingsAt(question, place).length === 0);
  const room = `there is room at ${words.place(usable ?? free[0])} ${when}`;
  if (usable) return [obstacle('cost', `${room}, but ${preference(question, usable)}`)];
  const [inTheWay] = obstaclesOf(question, findingsAt(question, free[0]));
  return [{ ...inTheWay, reason: `${obstacle('', room).reason} ${inTheWay.reason}` }];
}

/** What speaks for the planned stay against one that nothing is in the way of. */
function preference({ view, stay }: Question, other: PlannedStay): string {
  const { preferred, id } = stay.call;
  const offM = ({ quay, hull }: PlannedStay) =>
    quay.id === preferred?.quay
      ? Math.abs(hull.fromM - (preferred.positionM ?? hull.fromM))
      : Infinity;
  if (offM(other) > offM(stay)) return 'that is further from its preferred place';
  const before = view.rules.previous.get(id);
  const asPublished =
    before?.quay === stay.quay.id &&
    before.positionM === stay.hull.fromM &&
    Date.parse(before.start) === stay.from;
  return asPublished
    ? 'using it would change the published plan, and every change has a price'
    : 'the plan does not use it';
}

function startObstacles(question: Question): Obstacle[] {
  const { view, words, stay } = question;
  const { call } = stay;
  const first = view.firstStartOf(call);
  if (call.berthed || stay.from <= first) return [];
  if (call.pin?.start !== undefined && Date.parse(call.pin.start) === stay.from)
    return [obstacle('pin', `it is pinned to berth at ${words.time(stay.from)}`)];

  const bySlot = [...view.slotsOf({ from: first, until: stay.from })].map((slot) => ({
    slot,
    findings: findingsAt(question, startingAt(stay, slot)),
  }));
  const obstacles = obstaclesOf(
    question,
    bySlot.flatMap(({ findings }) => findings),
  );
  const free = bySlot.find(({ findings }) => findings.length === 0)?.slot;
  if (free !== undefined) {
    const clause = `its place is free at ${words.time(free)}, but ${preference(question, stay)}`;
    obstacles.push(obstacle('cost', clause, { from: formatTime(free) }));
  }
  const { missedByMs } = windowTermsOf(view.rules.terminal, call);
  if (missedByMs > 0 && obstacles.some((each) => each.call !== undefined)) {
    const clause = `it has missed its agreed window by ${durationLabel(missedByMs)}, so its time counts for less`;
    obstacles.push(obstacle('window', clause));
  }
  return [...obstacles, ...elsewhere(question, first)];
}

function misfit(there: PlannedStay): Obstacle {
  const [tooDeep] = depthFaults(there);
  if (tooDeep) return obstacle('depth', `its preferred place is too shallow: ${tooDeep}`);
  return isAllowed(there)
    ? obstacle('fit', 'it fits no place that is nearer to its preferred one')
    : obstacle('restriction', 'its preferred place is outside the stretches that it is allowed');
}

function placeObstacles(question: Question): Obstacle[] {
  const { view, stay, words } = question;
  const { preferred, pin, berthed, vessel } = stay.call;
  const quay = view.rules.terminal.quays.find(({ id }) => id === preferred?.quay);
  if (berthed || !preferred || !quay) return [];
  const { positionM } = preferred;
  const offM = ({ hull }: PlannedStay) => Math.abs(hull.fromM - (positionM ?? hull.fromM));
  if (quay === stay.quay && offM(stay) < (quay.berths ? 1 : quay.gridM)) return [];
  if (pin?.quay === stay.quay.id && (quay !== stay.quay || pin.positionM === stay.hull.fromM))
    return [obstacle('pin', `it is pinned to ${words.place(stay)}`)];

  const places = view.placesOn(quay, stay);
  const leastM = places.reduce((least, place) => Math.min(least, offM(place)), Infinity);
  const nearest = places.filter((place) => offM(place) === leastM);
  if (nearest.length === 0 || (quay === stay.quay && offM(stay) <= leastM)) {
    return [misfit({ ...stay, ...mooringOf(quay, positionM ?? 0, vessel?.lengthM) })];
  }
  const findings = nearest.map((place) => findingsAt(question, place));
  const free = nearest.find((_, index) => findings[index].length === 0);
  if (!free) return obstaclesOf({ ...question, stay: nearest[0] }, findings.flat());
  const room = `there is room at ${words.place(free)} during its stay`;
  return [obstacle('cost', `${room}, but ${preference(question, free)}`)];
}

function endObstacles(question: Question): Obstacle[] {
  const { view, stay } = question;
  if (isStranded(view.rules, stay)) {
    const warning = view.solved.plan.warnings.find(
      ({ code, call }) => code === 'stranded' && call === stay.call.id,
    );
    return [{ code: 'stranded', reason: warning?.message ?? 'It cannot finish or sail.' }];
  }
  const slots = [...view.slotsOf({ from: view.readyToSail(stay), until: stay.until })];
  return obstaclesOf(
    question,
    slots.flatMap((slot) => view.movementBlock(stay, 'sail', slot) ?? []),
  );
}

function summaryOf({ view, words, stay }: Question, waitedMs: number, start: Obstacle[]): string {
  const { id, berthed, eta } = stay.call;
  const name = words.name(id);
  const when = words.time(stay.from);
  if (berthed) return `${name} has been alongside since ${when}.`;
  if (start.length > 0)
    return `${name} waits ${durationLabel(waitedMs)}, until ${when}. ${start[0].reason}`;
  return Date.parse(eta) < view.rules.origin
    ? `${name} was expected at ${words.time(eta)}, and can berth now.`
    : `${name} berths on arrival, at ${when}.`;
}

/** What holds a call back in a plan. There is no answer for a call that the scenario lacks. */
export function whyOf(solved: Solved, call: string): Omit<Why, 'version' | 'sooner'> | undefined {
  if (!solved.scenario.calls.some(({ id }) => id === call)) return undefined;
  const view = new PlanView(solved);
  const words = new Wording(solved.scenario);
  const stay = view.stayOf(call);
  if (!stay) {
    const given = solved.plan.unplaced.find((each) => each.call === call)?.reason;
    const found = obstacle('unplaced', given?.replace(/\.$/, '') || 'it is not yet planned');
    const summary = `${words.name(call)} has no place. ${found.reason}`;
    const nothing = { assignment: null, waitingHours: 0, place: [], cranes: [], end: [] };
    return { call, ...nothing, summary, start: [found] };
  }
  const question = { view, words, stay };
  const waitedMs = Math.max(0, stay.from - Date.parse(stay.call.eta));
  const start = startObstacles(question);
  return {
    call,
    assignment: stay.assignment,
    waitingHours: tidy(waitedMs / HOUR_MS),
    summary: summaryOf(question, waitedMs, start),
    start,
    place: placeObstacles(question),
    cranes: craneObstacles(question),
    end: endObstacles(question),
  };
}
