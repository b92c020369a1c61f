import type { CallRecord } from '#contracts';
import { callFactsOf, type Fact } from '#planning';

/** The announced calls among these facts. */
export function callRecordsOf(facts: Fact[]): CallRecord[] {
  return facts.flatMap((fact) => {
    const known = callFactsOf(fact);
    if (!known) return [];
    const { call, status, pin, berthed } = known;
    // A report of the arrival, or of the berthing, has replaced the ETA.
    const hasCome = status !== 'expected' && status !== 'cancelled';
    return {
      call,
      status,
      arrivedAt: hasCome ? call.eta : undefined,
      pin: pin && withoutCall(pin.data),
      berthed: berthed && withoutCall(berthed.data),
    };
  });
}

const withoutCall = <Data extends { call: string }>({ call, ...rest }: Data) => rest;
