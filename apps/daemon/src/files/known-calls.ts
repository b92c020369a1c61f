import type { KnownCall } from '#formats';
import { callFactsOf, type Fact } from '#planning';

/** The announced calls among these facts, by id. */
export function knownCalls(facts: Fact[]): Map<string, KnownCall> {
  const known = new Map<string, KnownCall>();
  for (const fact of facts) {
    const { call, status } = callFactsOf(fact) ?? {};
    if (!call) continue;
    const hasBegun = status === 'berthed' || status === 'departed';
    const isAssumedBegun =
      fact.estimate?.alongside !== undefined || fact.estimate?.sailedAfter !== undefined;
    known.set(call.id, {
      schedule: call,
      isCancelled: status === 'cancelled',
      hasBegun,
      isAssumedBegun,
    });
  }
  return known;
}
