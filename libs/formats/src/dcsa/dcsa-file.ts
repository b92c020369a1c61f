import { InputError, parseInput } from '#contracts';
import { isWithin } from '../schedule/eta-window.js';
import type { Listing } from '../schedule/fields.js';
import type { Listed, Reading } from '../schedule/read-listings.js';
import { parseData } from '../text/data-file.js';
import { eventsOfMessage, portCallEventSchema } from './port-call-schema.js';
import {
  expectedArrival,
  hear,
  isOmitted,
  type TerminalCall,
  totalMoves,
} from './terminal-call.js';
import { readVesselSchedules } from './vessel-schedules.js';

/** Reads an OVS response, or a saved Port Call message, as a schedule. */
export async function readDcsaListings(text: string, reading: Reading): Promise<Listed> {
  const data = await parseData(text);
  const has = (key: string) => typeof data === 'object' && data !== null && key in data;
  if (!Array.isArray(data) && !has('vesselSchedules') && !has('events')) {
    throw new InputError(
      'this JSON is neither a DCSA OVS schedule nor a Port Call message. A scenario file goes to `fairlead solve` as it is',
    );
  }
  const all = has('events')
    ? { listings: readPortCalls(data, reading), filteredOut: 0 }
    : readVesselSchedules([data].flat(), reading);
  const listings = all.listings.filter(
    ({ eta }) => eta === undefined || isWithin(reading.window, eta),
  );
  return {
    listings,
    columns: [],
    filteredOut: all.filteredOut + all.listings.length - listings.length,
  };
}

function readPortCalls(message: unknown, { problems, local }: Reading): Listing[] {
  const calls = new Map<string, TerminalCall>();
  eventsOfMessage(message).forEach((item, index) => {
    try {
      const event = parseInput(portCallEventSchema, item);
      const id = event.terminalCall?.terminalCallID;
      if (id === undefined) throw new InputError('terminalCall.terminalCallID is missing');
      const atMs = event.eventUpdatedDateTime
        ? Date.parse(event.eventUpdatedDateTime)
        : local.nowMs;
      const { state, remarks } = hear(
        calls.get(id) ?? { terminalCallID: id, call: id, reports: {} },
        event,
        atMs,
      );
      calls.set(id, state);
      for (const { message: remark } of remarks) problems.warn(remark, {}, `events[${index}]`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.badRow(`events[${index}]: ${error.message}`, {});
    }
  });
  return [...calls.values()].map((state) => {
    const { lengthM, draftM, etd, arrived, berthed, departed } = state.reports;
    const eta = expectedArrival(state);
    return {
      call: state.call,
      vessel: state.vessel?.vesselName,
      imo: state.vessel?.vesselIMONumber,
      status: isOmitted(state) ? 'OMIT' : undefined,
      length: lengthM?.value,
      draft: draftM?.value,
      eta,
      etd: etd && etd.value > (eta ?? 0) ? etd.value : undefined,
      hours: state.stayHours,
      moves: totalMoves(state) || undefined,
      arrived: arrived?.value,
      berthed: berthed?.value,
      departed: departed?.value,
    };
  });
}
