import { HOUR_MS } from '#contracts';
import { subjectOfCall, TERMINAL } from '../../facts/subject.js';
import type { ChangedCall, Comparison } from '../comparison.js';
import { type News, news } from './factor.js';

const RETRACTED = ['a report was undone', 'is affected by an undone report'] as const;

/** Why a call that the earlier scenario did not have is in the plan. */
export function whyAdded(comparison: Comparison, { call, is }: ChangedCall): News {
  const subject = subjectOfCall(call);
  const announced = comparison.event(subject, ['call.announced']);
  const event =
    announced ??
    comparison.event(subject, [
      'call.revised',
      'vessel.delayed',
      'vessel.arrived',
      'vessel.berthed',
      'work.reported',
    ]);
  const eta = is ? comparison.words.time(is.eta) : '';
  if (announced || !comparison.before) {
    return news(
      'announced',
      event,
      is?.berthed ? 'it was announced and has berthed' : `it was announced with ETA ${eta}`,
      'is new to the plan',
    );
  }
  if (event && is?.berthed)
    return news('berthed', event, 'it is reported alongside', 'has berthed');
  if (event?.type === 'vessel.arrived')
    return news('arrived', event, `it arrived at ${eta}`, 'has arrived');
  if (event) return news('delayed', event, `its ETA is now ${eta}`, 'has a new ETA');
  if (comparison.retraction) return news('retracted', comparison.retraction, ...RETRACTED);
  const widened = comparison.later.terminal.horizonHours > comparison.earlier.terminal.horizonHours;
  const configured = widened ? comparison.event(TERMINAL, ['terminal.configured']) : undefined;
  return news(
    'horizon',
    configured,
    `its ETA, ${eta}, is now within the planning horizon`,
    'is new to the plan',
  );
}

/** Why a call that the later scenario does not have is out of the plan. */
export function whyRemoved(comparison: Comparison, { call, was, old }: ChangedCall): News {
  const subject = subjectOfCall(call);
  const ended =
    comparison.event(subject, ['vessel.departed']) ?? comparison.event(subject, ['call.cancelled']);
  if (ended?.type === 'vessel.departed')
    return news(
      'departed',
      ended,
      `it sailed at ${comparison.words.time(ended.data.at)}`,
      'has sailed',
    );
  if (ended) return news('cancelled', ended, 'its call was cancelled', 'was cancelled');
  const { now, terminal } = comparison.later;
  const horizon = Date.parse(now) + terminal.horizonHours * HOUR_MS;
  const postponed = comparison.event(
    subject,
    ['vessel.delayed', 'call.announced', 'call.revised'],
    ({ data }) => Date.parse(data.eta ?? now) > horizon,
  );
  if (postponed?.data.eta) {
    const eta = comparison.words.time(postponed.data.eta);
    const text = `its new ETA, ${eta}, is beyond the planning horizon`;
    return news('delayed', postponed, text, 'is delayed');
  }
  if (
    terminal.progress === 'assumed' &&
    old &&
    Date.parse(old.assignment.workEnd) <= comparison.origin
  ) {
    return news(
      'departed',
      undefined,
      `it is taken to have sailed as planned, at ${comparison.words.time(old.until)}`,
      'has sailed',
    );
  }
  if (comparison.retraction) return news('retracted', comparison.retraction, ...RETRACTED);
  if (terminal.horizonHours < comparison.earlier.terminal.horizonHours) {
    return news(
      'horizon',
      comparison.event(TERMINAL, ['terminal.configured']),
      'the planning horizon was shortened',
      'left the plan',
    );
  }
  if (was?.berthed) return news('departed', undefined, 'it is no longer alongside', 'has sailed');
  return news('horizon', undefined, 'it is not among the calls to plan', 'left the plan');
}
