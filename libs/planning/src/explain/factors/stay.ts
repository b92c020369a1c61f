import { isStranded } from '../../verify/time-rules.js';
import type { PlannedStay } from '../../planned-stay.js';
import { type Comparison, differs, type ReplannedCall } from '../comparison.js';
import type { PlanView } from '../plan-view.js';
import { BlockTally } from './block-tally.js';
import { berthingNews, priorityNews } from './call-news.js';
import { craneFactors, craneTimeGained, tallyOwnCranes } from './cranes.js';
import { circumstance, type Factor, news, SLIGHT_MS } from './factor.js';
import { allowanceDropped, amountOf, placeEffect, rateNews, workNews } from './work.js';

/** Those of some signed factors that point one way, with their weights made positive. */
function pointing(sign: number, factors: (Factor | undefined)[]): Factor[] {
  return factors.flatMap((factor) =>
    factor && sign * factor.weightMs > 0 ? [{ ...factor, weightMs: sign * factor.weightMs }] : [],
  );
}

const waitToSail = (view: PlanView, stay: PlannedStay) => stay.until - view.readyToSail(stay);

/** What makes a vessel wait, or no longer wait, when its work is done. */
function sailingFactors(comparison: Comparison, subject: ReplannedCall, loses: boolean): Factor[] {
  const { earlierView, laterView, slotMs } = comparison;
  const { old, new: stay } = subject;
  const extraMs = (loses ? 1 : -1) * (waitToSail(laterView, stay) - waitToSail(earlierView, old));
  if (extraMs <= 0) return [];
  const tally = new BlockTally(comparison, subject, loses);
  const waiting = loses ? stay : old;
  const from = Math.max(tally.blocking.readyToSail(waiting), loses ? -Infinity : stay.until);
  for (const slot of tally.blocking.slotsOf({ from, until: waiting.until }))
    tally.ask(waiting, slotMs, (view, asked) => view.movementBlock(asked, 'sail', slot));
  const found = tally
    .factors()
    .map((each) => ({ ...each, weightMs: Math.min(each.weightMs, extraMs) }));
  const text = `it waits ${loses ? 'longer' : 'less'} to sail once its work is done`;
  return [...found, circumstance(text, found.length > 0 ? SLIGHT_MS : extraMs)];
}

function overdueToSail({ origin, words }: Comparison, subject: ReplannedCall): Factor | undefined {
  const { is, old, growthMs } = subject;
  if (!is.berthed) return undefined;
  // A plan allows the whole time to unmoor until the departure is reported.
  const lingers = Date.parse(old.assignment.workEnd) < origin && amountOf(is, old) === 0;
  if (!lingers && old.until > origin) return undefined;
  const text = `it was to sail at ${words.time(old.until)} and no departure has been reported`;
  const weightMs = lingers ? Math.max(0, growthMs) : Math.max(SLIGHT_MS, origin - old.until);
  return news('overdue', undefined, text, 'has not yet sailed', weightMs);
}

/** Why a call stays longer or less long than it did. */
export function stayFactors(comparison: Comparison, subject: ReplannedCall): Factor[] {
  const { old, new: stay, growthMs } = subject;
  // The end of a stranded vessel's stay is counted from the first slot, so it moves on with time.
  if (isStranded(comparison.earlierView.rules, old) && isStranded(comparison.laterView.rules, stay))
    return [news('stranded', undefined, 'it is still stranded', 'is stranded')];
  return [
    ...pointing(Math.sign(growthMs), [
      workNews(comparison, subject),
      rateNews(comparison, subject),
      overdueToSail(comparison, subject),
      placeEffect(comparison, subject),
      allowanceDropped(comparison, subject),
    ]),
    ...craneFactors(comparison, subject),
    ...sailingFactors(comparison, subject, growthMs > 0),
    ...priorityNews(comparison, subject, growthMs),
  ];
}

/** Why a call has other cranes for a stay that is otherwise the same. */
export function craneChangeFactors(comparison: Comparison, subject: ReplannedCall): Factor[] {
  const gained = [...craneTimeGained(comparison, subject).values()];
  const [gains, loses] = [gained.some((ms) => ms > 0), gained.some((ms) => ms < 0)];
  const netMs = gained.reduce((total, ms) => total + ms, 0);
  const { was, is } = subject;
  return [
    ...(loses || !gains ? tallyOwnCranes(comparison, subject, true).factors() : []),
    ...pointing(Math.sign(netMs), [workNews(comparison, subject), rateNews(comparison, subject)]),
    // That a crane is free is no reason to change to it, so what pushes counts for more.
    ...(gains || !loses ? tallyOwnCranes(comparison, subject, false).factors(0.5) : []),
    ...(differs(was.berthed, is.berthed) ? [berthingNews(comparison, subject, SLIGHT_MS)] : []),
    ...priorityNews(comparison, subject, 0),
  ];
}
