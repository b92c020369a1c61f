import { createHash } from 'node:crypto';
import { type Assignment, formatTime } from '#contracts';
import { placeName } from './place-name.js';
import { isUuid } from './port-call-schema.js';
import { isOmitted, type TerminalCall } from './terminal-call.js';

export type PortCallReply = ReturnType<typeof reply>;

export interface Planned {
  terminalId: string;
  nowMs: number;
  assignment?: Assignment;
  /** Why the plan has no place for the call. */
  unplaced?: string;
  isBerthed: boolean;
}

/** A version 8 UUID that the same words always give. */
function uuidOf(...words: (string | number)[]): string {
  const hex = createHash('sha256').update(JSON.stringify(words)).digest('hex');
  return [
    hex.slice(0, 8),
    hex.slice(8, 12),
    `8${hex.slice(13, 16)}`,
    `8${hex.slice(17, 20)}`,
    hex.slice(20, 32),
  ].join('-');
}

/**
 * What the carrier has not been told yet: a new time or place, the answer to a new estimate, or
 * that a request no longer holds.
 */
export function repliesFor(
  state: TerminalCall,
  planned: Planned,
): { replies: PortCallReply[]; told: TerminalCall['told'] } {
  const told = { count: 0, ...state.told };
  const replies: PortCallReply[] = [];
  const { assignment, unplaced } = planned;
  if (!state.wantsReplies || isOmitted(state)) return { replies, told };

  if (assignment) {
    const request = JSON.stringify([assignment.start, placeName(assignment), state.replyToEventID]);
    if (!planned.isBerthed && request !== told.request) {
      replies.push(
        reply(state, planned, ++told.count, 'BERTH', {
          time: assignment.start,
          place: placeName(assignment),
        }),
      );
      told.request = request;
    }
    if (assignment.workEnd !== told.workEnd) {
      replies.push(
        reply(state, planned, ++told.count, 'CARGO_OPERATIONS', {
          time: assignment.workEnd,
          place: placeName(assignment),
        }),
      );
      told.workEnd = assignment.workEnd;
    }
  } else if (
    told.request &&
    !planned.isBerthed &&
    !state.reports.departed &&
    unplaced !== undefined
  ) {
    const [time, place] = JSON.parse(told.request) as string[];
    replies.push(
      reply(state, planned, ++told.count, 'BERTH', { time, place, withdrawnFor: unplaced }),
    );
    told.request = told.workEnd = undefined;
  }
  return { replies, told };
}

function reply(
  { terminalCallID, portCall, terminalCall, vessel, replyToEventID, berthServiceID }: TerminalCall,
  { terminalId, nowMs }: Planned,
  count: number,
  service: 'BERTH' | 'CARGO_OPERATIONS',
  { time, place, withdrawnFor }: { time: string; place: string; withdrawnFor?: string },
) {
  const isBerth = service === 'BERTH';
  return {
    // After a restore the count comes round again, and the time keeps the two ids apart.
    eventID: uuidOf(terminalId, terminalCallID, count, nowMs),
    replyToEventID: isBerth ? replyToEventID : undefined,
    eventUpdatedDateTime: formatTime(nowMs),
    isFYI: false,
    portCall: {
      ...portCall,
      portCallID: isUuid(portCall?.portCallID) ? portCall.portCallID : undefined,
    },
    terminalCall: {
      ...terminalCall,
      ...(isUuid(terminalCallID)
        ? { terminalCallID }
        : {
            terminalCallID: uuidOf(terminalId, terminalCallID),
            terminalCallReference: terminalCall?.terminalCallReference ?? terminalCallID,
          }),
    },
    portCallService: {
      portCallServiceID: (isBerth && berthServiceID) || uuidOf(terminalId, terminalCallID, service),
      portCallServiceTypeCode: service,
      portCallServiceEventTypeCode: isBerth ? 'ARRI' : 'CMPL',
      portCallPhaseTypeCode: isBerth ? 'INBD' : 'ALGS',
      facilityTypeCode: 'BRTH',
      serviceLocation: { locationName: place, UNLocationCode: portCall?.UNLocationCode },
      // The terminal provides the service. `isDeclined` is the word of the carrier, who consumes
      // it.
      isCanceled: withdrawnFor !== undefined,
    },
    vessel: {
      ...vessel,
      vesselName: vessel?.vesselName && [...vessel.vesselName].slice(0, 50).join(''),
    },
    timestamp: {
      classifierCode: isBerth ? 'REQ' : 'EST',
      serviceDateTime: time,
      remark: withdrawnFor?.slice(0, 500),
    },
  };
}

/** A reply's value for each query parameter of `GET /events` that tests for equality. */
export const REPLY_FILTERS: Record<string, (event: PortCallReply) => string | undefined> = {
  UNLocationCode: ({ portCall }) => portCall.UNLocationCode,
  portVisitReference: ({ portCall }) => portCall.portVisitReference,
  portCallID: ({ portCall }) => portCall.portCallID,
  terminalCallID: ({ terminalCall }) => terminalCall.terminalCallID,
  terminalCallReference: ({ terminalCall }) => terminalCall.terminalCallReference,
  carrierServiceName: ({ terminalCall }) => terminalCall.carrierServiceName,
  carrierServiceCode: ({ terminalCall }) => terminalCall.serviceCodeOrReference?.carrierServiceCode,
  universalServiceReference: ({ terminalCall }) =>
    terminalCall.serviceCodeOrReference?.universalServiceReference,
  carrierImportVoyageNumber: ({ terminalCall }) =>
    terminalCall.importVoyageNumberOrReference?.carrierVoyageNumber,
  universalImportVoyageReference: ({ terminalCall }) =>
    terminalCall.importVoyageNumberOrReference?.universalVoyageReference,
  carrierExportVoyageNumber: ({ terminalCall }) =>
    terminalCall.exportVoyageNumberOrReference?.carrierVoyageNumber,
  universalExportVoyageReference: ({ terminalCall }) =>
    terminalCall.exportVoyageNumberOrReference?.universalVoyageReference,
  portCallServiceID: ({ portCallService }) => portCallService.portCallServiceID,
  portCallServiceTypeCode: ({ portCallService }) => portCallService.portCallServiceTypeCode,
  vesselIMONumber: ({ vessel }) => vessel.vesselIMONumber,
  vesselMMSINumber: ({ vessel }) => vessel.vesselMMSINumber,
  vesselName: ({ vessel }) => vessel.vesselName,
  classifierCode: ({ timestamp }) => timestamp.classifierCode,
};
