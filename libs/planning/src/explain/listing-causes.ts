import { subjectOfCall, TERMINAL } from '../facts/subject.js';
import { type Case, type Comparison, type Explanation, explanation } from './comparison.js';

const RETRACTED = ['a report was retracted', 'is affected by a retracted report'] as const;

/** Why a call that the earlier scenario did not have is in the plan. */
export function whyAdded(comparison: Comparison, { call, is }: Case): Explanation {
  const subject = subjectOfCall(call);
  const announced = comparison.event(subject, ['call.announced']);
  const event =
    announced ??
    comparison.event(subject, [
      'vessel.delayed',
      'vessel.arrived',
      'vessel.berthed',
      'work.reported',
    ]);
  const eta = is ? comparison.time(is.eta) : '';
  if (announced || !comparison.before) {
    return explanation(
      'announced',
      event,
      is?.berthed ? 'it was announced and has berthed' : `it was announced with ETA ${eta}`,
      'is new to the plan',
    );
  }
  if (event && is?.berthed)
    return explanation('berthed', event, 'it is reported alongside', 'has berthed');
  if (event?.type === 'vessel.arrived')
    return explanation('arrived', event, `it arrived at ${eta}`, 'has arrived');
  if (event) return explanation('delayed', event, `its ETA is now ${eta}`, 'has a new ETA');
  if (comparison.retraction) return explanation('retracted', comparison.retraction, ...RETRACTED);
  const widened = comparison.later.terminal.horizonHours > comparison.earlier.terminal.horizonHours;
  const configured = widened ? comparison.event(TERMINAL, ['terminal.configured']) : undefined;
  return explanation(
    'horizon',
    configured,
    `its ETA, ${eta}, is now within the planning horizon`,
    'is new to the plan',
  );
}

/** Why a call that the later scenario does not have is out of the plan. */
export function whyRemoved(comparison: Comparison, { call, was, old }: Case): Explanation {
  const subject = subjectOfCall(call);
  const ended =
    comparison.event(subject, ['vessel.departed']) ?? comparison.event(subject, ['call.cancelled']);
  if (ended?.type === 'vessel.departed')
    return explanation(
      'departed',
      ended,
      `it sailed at ${comparison.time(ended.data.at)}`,
      'has sailed',
    );
  if (ended) return explanation('cancelled', ended, 'its call was cancelled', 'was cancelled');
  const postponed = comparison.event(
    subject,
    ['vessel.delayed', 'call.announced'],
    ({ data }) => Date.parse(data.eta) > Date.parse(comparison.later.now),
  );
  if (postponed) {
    return explanation(
      'delayed',
      postponed,
      `its new ETA, ${comparison.time(postponed.data.eta)}, is beyond the planning horizon`,
      'is delayed',
    );
  }
  const { terminal } = comparison.later;
  if (
    terminal.progress === 'assumed' &&
    old &&
    Date.parse(old.assignment.workEnd) <= comparison.origin
  ) {
    return explanation(
      'departed',
      undefined,
      `it is taken to have sailed as planned, at ${comparison.time(old.until)}`,
      'has sailed',
    );
  }
  if (comparison.retraction) return explanation('retracted', comparison.retraction, ...RETRACTED);
  if (terminal.horizonHours < comparison.earlier.terminal.horizonHours) {
    return explanation(
      'horizon',
      comparison.event(TERMINAL, ['terminal.configured']),
      'the planning horizon was shortened',
      'left the plan',
    );
  }
  if (was?.berthed)
    return explanation('departed', undefined, 'it is no longer alongside', 'has sailed');
  return explanation('horizon', undefined, 'it is not among the calls to plan', 'left the plan');
}
