import type { Call, Terminal } from '#contracts';
import { durationLabel } from '../../time-labels.js';
import { subjectOfCall, TERMINAL } from '../../facts/subject.js';
import { windowTermsOf } from '../../verify/window-terms.js';
import { type Comparison, differs, type KnownCall } from '../comparison.js';
import { shiftLabel } from '../wording.js';
import { type News, news, reported, SLIGHT_MS } from './factor.js';

const SAILING_TIMES = [
  ['due', 'due time'],
  ['penaltyAfter', 'penalty time'],
  ['deadline', 'deadline'],
] as const;

export const readyOf = ({ earliest, eta }: Call) => Date.parse(earliest ?? eta);

export const warns = ({ plan }: Comparison['after'], code: string, call?: string) =>
  plan.warnings.some((warning) => warning.code === code && warning.call === call);

export function revision(
  comparison: Comparison,
  { call }: KnownCall,
  text: string,
  which: string,
  weightMs: number,
): News {
  const event = comparison.source(subjectOfCall(call), ['call.announced', 'call.revised']);
  return reported(news('revised', event, text, which, weightMs));
}

export function reconfiguration(comparison: Comparison, text: string, weightMs: number): News {
  const event = comparison.source(TERMINAL, ['terminal.configured']);
  const which = "follows the terminal's new settings";
  return reported(news('reconfigured', event, text, which, weightMs));
}

export function etaNews(
  comparison: Comparison,
  { call, was, is }: KnownCall,
  weightMs: number,
): News {
  const { words } = comparison;
  const subject = subjectOfCall(call);
  const eta = words.time(is.eta);
  const laterMs = Date.parse(is.eta) - Date.parse(was.eta);
  const arrival = comparison.event(
    subject,
    ['vessel.arrived'],
    ({ data }) => !differs(data.at, is.eta),
  );
  if (arrival && laterMs !== 0) {
    const text = `it arrived at ${eta}, ${shiftLabel(laterMs)} than expected`;
    return news('arrived', arrival, text, `arrived ${laterMs > 0 ? 'late' : 'early'}`, weightMs);
  }
  const delay = comparison.event(
    subject,
    ['vessel.delayed'],
    ({ data }) => !differs(data.eta, is.eta),
  );
  const report =
    delay ??
    comparison.event(subject, [
      'call.announced',
      'call.revised',
      'vessel.delayed',
      'vessel.arrived',
    ]);
  if (!report && laterMs > 0 && warns(comparison.after, 'overdue', call)) {
    const text = `it is long overdue, and is not expected before ${eta}`;
    return news('overdue', undefined, text, 'is long overdue', weightMs);
  }
  // The earlier ETA was then one that nobody had reported, so a shift from it would mean nothing.
  const wasPutOff =
    comparison.earlierView.rules.warns('overdue', call) &&
    Date.parse(was.eta) > Date.parse(comparison.earlier.now);
  const note = delay?.data.reason ? `: ${delay.data.reason.trim()}` : '';
  const text =
    laterMs === 0
      ? `the earliest that it can arrive is now ${words.time(readyOf(is))}`
      : `its ETA is now ${eta} (${wasPutOff ? 'it was long overdue' : shiftLabel(laterMs)}${note})`;
  const event = report ?? comparison.retraction;
  const code = event?.type === 'event.retracted' ? 'retracted' : 'delayed';
  const which = (laterMs || readyOf(is) - readyOf(was)) > 0 ? 'is delayed' : 'is coming earlier';
  return reported(news(code, event, text, which, weightMs));
}

/** For a call whose `berthed` differs. */
export function berthingNews(comparison: Comparison, subject: KnownCall, weightMs: number): News {
  const { call, was, is, moved, delayMs } = subject;
  if (!is.berthed) {
    const types = ['vessel.delayed', 'vessel.arrived', 'call.announced', 'call.revised'] as const;
    const event = comparison.source(subjectOfCall(call), [...types]);
    const code = event?.type === 'event.retracted' ? 'retracted' : 'delayed';
    return reported(news(code, event, 'it is not alongside', 'is not alongside', weightMs));
  }
  const event = comparison.event(subjectOfCall(call), ['vessel.berthed']);
  const offPlan = delayMs !== 0 && !was.berthed ? `${shiftLabel(delayMs)} than planned` : '';
  const assumed = !event && comparison.later.terminal.progress === 'assumed';
  const verb = assumed
    ? 'is taken to have berthed'
    : was.berthed
      ? 'is now reported berthed'
      : 'berthed';
  const when = comparison.words.time(is.berthed.at);
  const text = `it ${verb} ${moved ? 'there ' : ''}at ${when}${offPlan && `, ${offPlan}`}`;
  const which = moved
    ? 'berthed off its planned place'
    : offPlan
      ? `berthed ${offPlan}`
      : 'has berthed';
  return reported(
    news('berthed', assumed ? undefined : (event ?? comparison.retraction), text, which, weightMs),
  );
}

/** A pin that the old stay broke, or that kept the call from the new one. */
export function pinNews(
  comparison: Comparison,
  { call, was, is, old, new: stay }: KnownCall,
): News[] {
  const breaks = (pin: Call['pin'], placed = old) =>
    pin !== undefined && (!placed || differs({ ...placed.assignment, ...pin }, placed.assignment));
  if (!differs(was.pin, is.pin)) return [];
  if (breaks(is.pin)) {
    const event = comparison.event(subjectOfCall(call), ['call.pinned']);
    const note = event?.data.note ? ` (${event.data.note.trim()})` : '';
    const broken = warns(comparison.after, 'pin-broken', call)
      ? ', though not all of the pin can hold'
      : '';
    const text = `it was pinned${note}${broken}`;
    return [reported(news('pinned', event ?? comparison.retraction, text, 'was pinned'))];
  }
  if (!stay || !breaks(was.pin, stay)) return [];
  const event = comparison.source(subjectOfCall(call), ['call.unpinned', 'call.pinned']);
  return [
    reported(
      is.pin
        ? news('pinned', event, 'its pin was changed', 'has a new pin')
        : news('unpinned', event, 'its pin was removed', 'is no longer pinned'),
    ),
  ];
}

/**
 * The settings that bear on a plan, but for the tide and the limits, which are named on their own.
 */
function planningPart(terminal: Terminal) {
  const { name, timeZone, tide, limits, horizonHours, clock, progress, replan, ...rest } = terminal;
  const { sources, dcsaReplies, quays, ...rules } = rest;
  return { ...rules, quays: quays.map(({ bollards, ...quay }) => quay) };
}

/**
 * News that changes what the call's time is worth. `laterMs` is the change that it should explain.
 */
export function priorityNews(comparison: Comparison, subject: KnownCall, laterMs: number): News[] {
  const { was, is } = subject;
  const { earlier, later, words } = comparison;
  const found: News[] = [];
  // Such news forces nothing, so a call or closure that is plainly in the way counts for more.
  const weightMs = Math.max(SLIGHT_MS, Math.abs(laterMs) / 2);
  const [had, has] = [windowTermsOf(earlier.terminal, was), windowTermsOf(later.terminal, is)];
  if (has.share < had.share && has.missedByMs > 0 && laterMs > 0) {
    const text = `it has missed its agreed window by ${durationLabel(has.missedByMs)}`;
    found.push(
      differs(was.eta, is.eta)
        ? { ...etaNews(comparison, subject, weightMs), text, which: 'has missed its window' }
        : revision(comparison, subject, text, 'has missed its window', weightMs),
    );
  }
  // A vessel that is long overdue loses these times with no revision.
  const isOverdue = [comparison.earlierView, comparison.laterView].some(({ rules }) =>
    rules.warns('overdue', is.id),
  );
  for (const [field, label] of isOverdue ? [] : SAILING_TIMES) {
    const [before, after] = [was[field], is[field]].map((time) =>
      time ? Date.parse(time) : Infinity,
    );
    if (before === after || Math.sign(after - before) !== Math.sign(laterMs)) continue;
    const text =
      after === Infinity
        ? `it no longer has a ${label}`
        : `its ${label} is now ${words.time(after)}`;
    found.push(revision(comparison, subject, text, `has a new ${label}`, weightMs));
  }
  if (differs(was.costs, is.costs))
    found.push(revision(comparison, subject, 'its weights changed', 'has new weights', weightMs));
  if (differs(planningPart(earlier.terminal), planningPart(later.terminal)))
    found.push(reconfiguration(comparison, "the terminal's settings changed", SLIGHT_MS));
  return found;
}
