import type { Change, Cost } from '#contracts';
import type { LoggedEvent } from '../facts/fact.js';
import type { Solved } from '../situation/situation.js';
import { type Case, Comparison, type Explanation, explanation } from './comparison.js';
import { effectOf } from './effect.js';
import { freesCranes, freesPlace, type Link, takesCranes, takesPlace } from './links.js';
import { whyAdded, whyRemoved } from './listing-causes.js';
import * as own from './own-causes.js';
import {
  craneFailed,
  craneRestored,
  newTide,
  quayClosed,
  quayReopened,
  reconfigured,
} from './terminal-causes.js';

/** News that rules out the old assignment, or that the new one could not do without. The first that applies is the cause. */
const BINDING: own.Rule[] = [
  own.stillStranded,
  own.berthingOffPlan,
  own.newPin,
  own.bindingEta,
  quayClosed,
  only(({ is }) => !is.berthed, own.overdue),
  craneFailed,
  newTide,
  only(berthsAsBefore, own.newWork),
  own.overdue,
  own.newParticulars,
  quayReopened,
  only(berthsAsBefore, craneRestored),
];

/** News that may have tipped the balance. It is the cause only where no other call's change is. */
const POSSIBLE: own.Rule[] = [
  own.droppedPin,
  craneRestored,
  own.newEta,
  own.newWork,
  own.newWishes,
  own.berthing,
  reconfigured,
];

function only(applies: (subject: own.Standing) => boolean, rule: own.Rule): own.Rule {
  return (comparison, subject) => (applies(subject) ? rule(comparison, subject) : undefined);
}

/** More work, or another crane, changes a call's end and cranes. It does not, by itself, change where and when the call berths. */
function berthsAsBefore({ kind, old, new: visit }: own.Standing): boolean {
  return kind !== 'moved' && old?.from === visit?.from;
}

/** Positive when the call is worse off. */
function setbackOf({ old, new: visit }: Case): number {
  if (!old || !visit) return old ? 1 : -1;
  return visit.from - old.from || visit.until - old.until;
}

/** How much longer or shorter a stay has become: of two calls with news, the one with more is likelier to have moved the other. */
const stretchOf = ({ old, new: visit }: Case) =>
  old && visit ? Math.abs(visit.until - visit.from - (old.until - old.from)) : 0;

const worseOff = (subject: Case) => setbackOf(subject) >= 0;
const betterOff = (subject: Case) => setbackOf(subject) <= 0;

/** The most telling first: a call that loses was pushed, and one that gains found room. */
const LINKS: [Link, (subject: Case) => boolean][] = [
  [takesPlace, worseOff],
  [freesPlace, betterOff],
  [takesCranes, worseOff],
  [freesCranes, betterOff],
];
const LOOSE_LINKS: typeof LINKS = [takesPlace, takesCranes, freesPlace, freesCranes].map((link) => [
  link,
  () => true,
]);

/** Finds a cause for every change, outwards from the news. A call is only ever explained by one explained before it, so chains end. */
class Inquiry {
  readonly told = new Map<Case, Explanation>();
  private readonly open: Set<Case>;
  /** For each link, how many of the explained cases it has been tried from. */
  private readonly tried = new Map<object, number>();
  private readonly order: Case[] = [];

  constructor(private readonly comparison: Comparison) {
    this.open = new Set(
      comparison.cases.toSorted(
        (a, b) => ((a.old ?? a.new)?.from ?? 0) - ((b.old ?? b.new)?.from ?? 0),
      ),
    );
    for (const subject of this.open) {
      if (!subject.was) this.settle(subject, whyAdded(comparison, subject));
      else if (!subject.is) this.settle(subject, whyRemoved(comparison, subject));
    }
    for (const rule of BINDING)
      for (const subject of this.open)
        this.settle(subject, rule(comparison, subject as own.Standing));
    this.spread(LINKS);
    for (const subject of [...this.open].sort((a, b) => stretchOf(b) - stretchOf(a))) {
      for (const rule of POSSIBLE)
        if (this.open.has(subject)) this.settle(subject, rule(comparison, subject as own.Standing));
      this.spread(LINKS);
    }
    this.spread([...LINKS, ...LOOSE_LINKS]);
    for (const subject of [...this.open].sort((a, b) => savingOf(b) - savingOf(a))) {
      if (this.open.has(subject)) this.settle(subject, improvement(subject));
      this.spread([...LINKS, ...LOOSE_LINKS]);
    }
  }

  private settle(subject: Case, found: Explanation | undefined): void {
    if (!found) return;
    this.told.set(subject, found);
    this.order.push(subject);
    this.open.delete(subject);
  }

  /** Tries a weaker link only when the stronger ones explain nothing more. */
  private spread(links: typeof LINKS): void {
    for (;;) {
      const entry = links.find((each) => (this.tried.get(each) ?? 0) < this.order.length);
      if (!entry || this.open.size === 0) return;
      const [link, suits] = entry;
      const next = this.tried.get(entry) ?? 0;
      this.tried.set(entry, next + 1);
      const other = this.order[next];
      for (const subject of this.open) {
        if (suits(subject))
          this.settle(
            subject,
            link(this.comparison, subject, other, this.told.get(other) as Explanation),
          );
      }
    }
  }
}

/** What the call's own stay costs, without what it cost to change it. */
function stayCostOf(cost: Cost | undefined): number {
  const {
    total = 0,
    perChange = 0,
    perShortNoticeChange = 0,
    perHourShifted = 0,
    per100MShifted = 0,
  } = cost ?? {};
  return total - perChange - perShortNoticeChange - perHourShifted - per100MShifted;
}

const savingOf = ({ before, after }: Case) =>
  before && after ? stayCostOf(before.cost) - stayCostOf(after.cost) : after ? Infinity : -Infinity;

function improvement(subject: Case): Explanation {
  if (!subject.before)
    return explanation('improved', undefined, 'there is now room for it', 'now has a place');
  const gains = setbackOf(subject) < 0 || (subject.kind === 'moved' && savingOf(subject) > 0);
  const because = gains
    ? 'the search found a cheaper plan'
    : `the ${subject.kind === 'cranes' ? 'cranes were shared out afresh' : 'plan as a whole works out better that way'}`;
  return explanation(
    'improved',
    undefined,
    because,
    gains ? 'was given a better stay' : 'was rearranged',
  );
}

/** The changes from one plan to another, each with its cause. `events` are those that took effect in between; without them, causes name none. */
export function explainChanges(
  before: Solved | undefined,
  after: Solved,
  events: LoggedEvent[] = [],
): Change[] {
  const comparison = new Comparison(before, after, events);
  const unplaced = new Map(after.plan.unplaced.map(({ call, reason }) => [call, reason]));
  // In the order of discovery, so that a change comes after the one that caused it.
  return [...new Inquiry(comparison).told].map(([subject, { cause, because }]) => {
    const { call, kind, name } = subject;
    const sides = { before: subject.before, after: subject.after };
    const obstacle = unplaced.get(call);
    const effect = `${name} ${effectOf(comparison, subject)}`;
    if (obstacle === undefined)
      return { call, kind, cause, reason: `${effect} because ${because}.`, ...sides };
    const trigger = cause.code === 'improved' ? '' : ` because ${because}`;
    return {
      call,
      kind,
      cause: { ...cause, code: 'unplaced' },
      reason: `${effect}${trigger}: ${obstacle.replace(/\.$/, '')}.`,
      ...sides,
    };
  });
}

/** The changes of one version that lead to a call's own, from the first in the chain to the call's. Empty if the call did not change. */
export function whyChain(changes: Change[], call: string): Change[] {
  const unvisited = new Map(changes.map((change) => [change.call, change]));
  const chain: Change[] = [];
  for (
    let link = unvisited.get(call);
    link;
    link = link.cause.call === undefined ? undefined : unvisited.get(link.cause.call)
  ) {
    unvisited.delete(link.call);
    chain.unshift(link);
  }
  return chain;
}
