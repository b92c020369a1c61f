import { type Call, HOUR_MS, MINUTE_MS } from '#contracts';
import { sum } from '../../figures.js';
import type { LoggedEvent } from '../../facts/fact.js';
import { CRANES, subjectOfCall } from '../../facts/subject.js';
import { periodOf, sharedMs } from '../../time.js';
import { metresOffPosition } from '../../verify/cost.js';
import { workingPeriod } from '../../verify/work-rules.js';
import type { PlannedStay } from '../../planned-stay.js';
import { hoursAt, movesPerHour } from '../../work-rate.js';
import type { Comparison, ReplannedCall } from '../comparison.js';
import { counted } from '../wording.js';
import { berthingNews, reconfiguration, revision } from './call-news.js';
import { craneUse } from './cranes.js';
import { circumstance, type Factor, type News, news } from './factor.js';

export const amountOf = ({ work }: Call, stay: PlannedStay) =>
  'moves' in work ? work.moves : hoursAt(work, stay.berths[0]);

function amountLabel({ work }: Call, amount: number): string {
  return 'moves' in work
    ? counted(Math.round(amount), 'move')
    : `${Number(amount.toFixed(1))} h of work`;
}

/** What the earlier plan expected a vessel to have left by now, had it berthed when it did. */
function expectedLeft(
  { earlier, earlierView, origin }: Comparison,
  { was, old, delayMs }: ReplannedCall,
): number {
  const { work } = was;
  const until = origin - (was.berthed ? 0 : delayMs);
  const passed = { from: workingPeriod(earlierView.rules, old).from, until };
  const hoursOf = (period: { from?: string; until?: string }) =>
    Math.max(0, sharedMs(periodOf(period), passed)) / HOUR_MS;
  const done =
    'moves' in work
      ? sum(
          old.assignment.cranes.map(
            (shift) => hoursOf(shift) * movesPerHour(earlier.terminal, work, shift.ids.length),
          ),
        )
      : hoursOf({});
  return Math.max(0, amountOf(was, old) - done);
}

/** The time that a move, or an hour of work, takes with the cranes that the call had. */
function msPerUnit(
  { earlier, earlierView }: Comparison,
  { old }: ReplannedCall,
  { work }: Call,
): number {
  if (!('moves' in work)) return HOUR_MS;
  const cranes = craneUse(earlierView, old, old.from).mean || work.maxCranes;
  return HOUR_MS / movesPerHour(earlier.terminal, work, cranes);
}

function workLeftNews(
  comparison: Comparison,
  subject: ReplannedCall,
  text: string,
  more: boolean,
): News | undefined {
  const { call, was, old } = subject;
  const which = `has ${more ? 'more' : 'less'} work left`;
  const report: LoggedEvent | undefined = comparison.event(subjectOfCall(call), [
    'work.reported',
    'call.announced',
    'call.revised',
  ]);
  if (report)
    return news(report.type === 'work.reported' ? 'work-reported' : 'revised', report, text, which);
  const outage = comparison.event(
    CRANES,
    ['crane.failed'],
    ({ data, time }) =>
      Date.parse(data.from ?? time) < comparison.origin &&
      old.assignment.cranes.some(({ ids }) => ids.includes(data.crane)),
  );
  if (outage && more) {
    const { crane } = outage.data;
    const since = comparison.words.time(outage.data.from ?? outage.time);
    return {
      ...news(
        'crane-failed',
        outage,
        `crane ${crane} went out of service at ${since}, so ${text}`,
        which,
      ),
      crane,
    };
  }
  // The work of a vessel that has only now berthed is an estimate, which follows from its berthing.
  return was.berthed && news('work-reported', comparison.retraction, text, which);
}

/** More or less work. Its weight is negative if it is less. */
export function workNews(comparison: Comparison, subject: ReplannedCall): News | undefined {
  const { was, is, old } = subject;
  // A vessel that turns out not to be alongside has all its work again, which is no revision.
  if (was.berthed && !is.berthed) return undefined;
  const had = is.berthed ? expectedLeft(comparison, subject) : amountOf(was, old);
  const has = amountOf(is, old);
  const [hadLabel, hasLabel] = [amountLabel(was, had), amountLabel(is, has)];
  if (hadLabel === hasLabel) return undefined;
  const weightMs =
    has * msPerUnit(comparison, subject, { ...is, work: sameRate(was, is) }) -
    had * msPerUnit(comparison, subject, was);
  const more = weightMs > 0;
  const found = is.berthed
    ? workLeftNews(
        comparison,
        subject,
        `it has ${hasLabel} left, not the expected ${hadLabel}`,
        more,
      )
    : revision(
        comparison,
        subject,
        `it now has ${hasLabel}, not ${hadLabel}`,
        `has ${more ? 'more' : 'less'} work`,
        0,
      );
  return found && { ...found, weightMs };
}

/** The new work at the old rate, so that a new rate is weighed on its own. */
function sameRate(was: Call, is: Call): Call['work'] {
  return 'moves' in was.work && 'moves' in is.work ? was.work : is.work;
}

/** A new rate for its cranes. Its weight is negative if that is faster. */
export function rateNews(comparison: Comparison, subject: ReplannedCall): News | undefined {
  const { call, was, is } = subject;
  if (!('moves' in was.work && 'moves' in is.work)) return undefined;
  const rounded = (rate: number) => Number(rate.toFixed(1));
  const had = rounded(movesPerHour(comparison.earlier.terminal, was.work, 1));
  const has = rounded(movesPerHour(comparison.later.terminal, is.work, 1));
  if (had === has) return undefined;
  const weightMs = is.work.moves * msPerUnit(comparison, subject, was) * (had / has - 1);
  const rates = `${counted(has, 'move')} an hour, not ${had}`;
  const which = `is worked ${has < had ? 'more slowly' : 'faster'}`;
  const text = `each crane now does ${rates}`;
  if (was.work.movesPerCraneHour === is.work.movesPerCraneHour)
    return reconfiguration(comparison, text, weightMs);
  const report = comparison.event(subjectOfCall(call), [
    'work.reported',
    'call.announced',
    'call.revised',
  ]);
  return is.berthed && (!report || report.type === 'work.reported')
    ? news(
        'work-reported',
        report ?? comparison.retraction,
        `by its pace so far, each crane will do ${rates}`,
        which,
        weightMs,
      )
    : revision(comparison, subject, text, which, weightMs);
}

/** Work that takes longer at the new place. Its weight is negative if it is quicker there. */
export function placeEffect(comparison: Comparison, subject: ReplannedCall): Factor | undefined {
  const { is, old, new: stay, moved } = subject;
  if (!moved) return undefined;
  const amountAt = (place: PlannedStay) => {
    const grows = 'moves' in is.work && !is.berthed;
    const offM = grows ? metresOffPosition({ ...place, call: is }) : 0;
    return amountOf(is, place) * (1 + (comparison.later.terminal.extraWorkPer100M * offM) / 100);
  };
  const weightMs = (amountAt(stay) - amountAt(old)) * msPerUnit(comparison, subject, is);
  return circumstance(
    `its work takes ${weightMs > 0 ? 'longer' : 'less time'} at that place`,
    weightMs,
  );
}

/**
 * Once a vessel is alongside, a plan allows no time to moor and no extra moves. The weight is
 * negative.
 */
export function allowanceDropped(comparison: Comparison, subject: ReplannedCall): News | undefined {
  const { was, is, old } = subject;
  if (was.berthed || !is.berthed) return undefined;
  const { rules } = comparison.earlierView;
  const { mooringMinutes, extraWorkPer100M } = rules.terminal;
  const extraMoves =
    'moves' in was.work ? (was.work.moves * extraWorkPer100M * metresOffPosition(old)) / 100 : 0;
  const mooringMs = rules.roundUp(mooringMinutes * MINUTE_MS);
  const extraMs = extraMoves * msPerUnit(comparison, subject, was);
  const what = mooringMs >= extraMs ? 'to moor' : 'for lying off its preferred position';
  const text = `it is alongside, so no more time is allowed ${what}`;
  return { ...berthingNews(comparison, subject, -mooringMs - extraMs), text, which: 'has berthed' };
}
