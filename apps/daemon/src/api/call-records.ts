import type { CallRecord } from '#contracts';
import { callFactsOf, type Fact, terminalOf } from '#planning';

/** The announced calls among these facts, which include the terminal's own. */
export function callRecordsOf(facts: Fact[]): CallRecord[] {
  const terminal = terminalOf(facts);
  return facts.flatMap((fact) => {
    const known = callFactsOf(fact, terminal);
    if (!known) return [];
    const { call, status, arrivedAt, pin, berthed } = known;
    return {
      call,
      status,
      arrivedAt,
      pin: pin && withoutCall(pin.data),
      berthed: berthed && withoutCall(berthed.data),
    };
  });
}

const withoutCall = <Data extends { call: string }>({ call, ...rest }: Data) => rest;
