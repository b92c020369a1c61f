import { formatTime, HOUR_MS, type Scenario, type Sooner } from '#contracts';
import { tidy } from '../../figures.js';
import type { Solved } from '../../situation/situation.js';
import { addCosts, costOfStay } from '../../verify/cost.js';
import type { PlannedStay } from '../../planned-stay.js';
import { PlanView, startingAt } from '../plan-view.js';
import { counted, listed, shiftLabel, Wording } from '../wording.js';

/** A sentence names this many of the calls that are worse off, and counts the rest. */
const MOST_NAMED = 3;

/** The plan without the calls that could make way: those that are neither berthed nor pinned. */
function fixedPart({ scenario, plan }: Solved, asked: string): PlanView {
  const fixed = new Set(
    scenario.calls.filter((call) => call.berthed || call.pin?.start).map(({ id }) => id),
  );
  const assignments = plan.assignments.filter(({ call }) => call === asked || fixed.has(call));
  return new PlanView({ scenario, plan: { ...plan, assignments } });
}

/**
 * The scenario in which a call is pinned to the first start that others could make way for. There
 * is none if it could not berth sooner than it does.
 */
export function soonerTrial(solved: Solved, id: string): Scenario | undefined {
  const view = fixedPart(solved, id);
  const stay = view.stayOf(id);
  if (!stay || stay.call.berthed) return undefined;
  const { pin } = stay.call;
  const places = solved.scenario.terminal.quays
    .filter((quay) => (pin?.quay ?? quay.id) === quay.id)
    .flatMap((quay) => view.placesOn(quay, stay))
    .filter(({ hull }) => (pin?.positionM ?? hull.fromM) === hull.fromM);
  const isOpen = (place: PlannedStay) =>
    view.placeBlocks(place).length === 0 && !view.movementBlock(place, 'berth', place.from);
  for (const slot of view.slotsOf({ from: view.firstStartOf(stay.call), until: stay.from })) {
    if (!places.some((place) => isOpen(startingAt(place, slot)))) continue;
    // Listed last, its pin gives way to any other.
    const others = solved.scenario.calls.filter((call) => call.id !== id);
    const pinned = { ...stay.call, pin: { ...pin, start: formatTime(slot) } };
    return { ...solved.scenario, calls: [...others, pinned] };
  }
  return undefined;
}

function setbackLabel({ unplaced, sailsLaterHours, berthsLaterHours }: Sooner['others'][number]) {
  if (unplaced) return 'would have no place';
  if (sailsLaterHours > 0) return `would sail ${shiftLabel(sailsLaterHours * HOUR_MS)}`;
  if (berthsLaterHours > 0) return `would berth ${shiftLabel(berthsLaterHours * HOUR_MS)}`;
  return 'would be replanned, with no delay';
}

/** What the plan for `soonerTrial` costs the other calls. None if it berths the call no sooner. */
export function soonerOf(solved: Solved, trial: Solved['plan'], id: string): Sooner | undefined {
  const [now, tried] = [solved, { ...solved, plan: trial }].map((each) => new PlanView(each));
  const [planned, sooner] = [now.stayOf(id), tried.stayOf(id)];
  if (!planned || !sooner || sooner.from >= planned.from) return undefined;
  const costOf = ({ rules }: PlanView, stays: PlannedStay[]) =>
    addCosts(stays.map((stay) => costOfStay(rules, stay))).total;

  const others = now.stays
    .filter((stay) => stay !== planned)
    .map((before) => {
      const after = tried.stayOf(before.call.id);
      return {
        call: before.call.id,
        berthsLaterHours: after ? tidy((after.from - before.from) / HOUR_MS) : 0,
        sailsLaterHours: after ? tidy((after.until - before.until) / HOUR_MS) : 0,
        extraCost: after ? tidy(costOf(tried, [after]) - costOf(now, [before])) : 0,
        unplaced: !after,
      };
    })
    .filter((other) => other.unplaced || other.extraCost > 0 || other.sailsLaterHours > 0)
    .sort(
      (one, other) =>
        Number(other.unplaced) - Number(one.unplaced) || other.extraCost - one.extraCost,
    );

  const words = new Wording(solved.scenario);
  const named = others
    .slice(0, MOST_NAMED)
    .map((each) => `${words.name(each.call)} ${setbackLabel(each)}`);
  if (others.length > MOST_NAMED)
    named.push(`${counted(others.length - MOST_NAMED, 'more call')} would be worse off`);
  const sails =
    sooner.until === planned.until ? '' : ` and sail ${shiftLabel(sooner.until - planned.until)}`;
  const gain = `berth ${shiftLabel(sooner.from - planned.from)} (${words.time(sooner.from)})${sails}`;
  const price = named.length > 0 ? `but ${listed(named)}` : 'at no cost to another call';
  return {
    start: sooner.assignment.start,
    extraCost: tidy(costOf(tried, tried.stays) - costOf(now, now.stays)),
    others,
    reason: `${words.name(id)} could ${gain} at ${words.place(sooner)}, ${price}.`,
  };
}
