import type { Change } from '#contracts';
import type { LoggedEvent } from '../facts/fact.js';
import type { Solved } from '../situation/situation.js';
import { Comparison } from './comparison.js';
import { Inquiry } from './inquiry.js';
import { Reason } from './reason.js';

/**
 * The changes from one plan to another, each after the one that caused it. `events` are those that
 * took effect in between; without them, causes name none.
 */
export function explainChanges(
  earlier: Solved | undefined,
  later: Solved,
  events: LoggedEvent[] = [],
): Change[] {
  const comparison = new Comparison(earlier, later, events);
  const inquiry = new Inquiry(comparison);
  const unplaced = new Map(later.plan.unplaced.map(({ call, reason }) => [call, reason]));
  return [...inquiry.findings].map(([subject, finding]) => {
    const { call, kind, before, after } = subject;
    const sentence = new Reason(comparison, inquiry, subject, finding).sentence();
    const obstacle = unplaced.get(call)?.replace(/\.$/, '');
    const cause = obstacle === undefined ? finding.cause : { ...finding.cause, code: 'unplaced' };
    const reason = obstacle === undefined ? `${sentence}.` : `${sentence}: ${obstacle}.`;
    return { call, kind, cause, reason, before, after };
  });
}

/**
 * The changes of one version that lead to a call's own, from the first in the chain to the call's.
 * Empty if the call did not change.
 */
export function whyChain(changes: Change[], call: string): Change[] {
  const unstayed = new Map(changes.map((change) => [change.call, change]));
  const chain: Change[] = [];
  for (
    let link = unstayed.get(call);
    link;
    link = link.cause.call === undefined ? undefined : unstayed.get(link.cause.call)
  ) {
    unstayed.delete(link.call);
    chain.unshift(link);
  }
  return chain;
}
