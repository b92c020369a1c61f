import type { CurrentCall } from '#formats';
import { callFactsOf, type Fact, terminalOf } from '#planning';

/** The announced calls among these facts, by id. */
export function knownCalls(facts: Fact[], terminal = terminalOf(facts)): Map<string, CurrentCall> {
  const known = new Map<string, CurrentCall>();
  for (const fact of facts) {
    const { call, status, departed } = callFactsOf(fact, terminal) ?? {};
    if (!call) continue;
    const hasBegun = status === 'berthed' || status === 'departed';
    const isAssumedBegun =
      fact.estimate?.alongside !== undefined || fact.estimate?.sailedAfter !== undefined;

    known.set(call.id, {
      departedMs: status === 'departed' && departed ? Date.parse(departed.data.at) : undefined,
      schedule: call,
      isCancelled: status === 'cancelled',
      hasBegun,
      isAssumedBegun,
    });
  }
  return known;
}
