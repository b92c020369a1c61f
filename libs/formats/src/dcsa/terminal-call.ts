import { HOUR_MS, InputError } from '#contracts';
import { QUANTITIES } from '../cells/read-number.js';
import { isUuid, movesOf, type PortCallEvent } from './port-call-schema.js';

type Moment = 'eta' | 'etd' | 'arrived' | 'berthed' | 'departed';
export type Topic =
  | Moment
  | 'accepted'
  | 'lengthM'
  | 'draftM'
  | 'portOmitted'
  | 'terminalOmitted'
  | `moves of ${string}`;

/**
 * All that carriers have said about one terminal call, and what they were last told. It is stored
 * as JSON.
 */
export interface TerminalCall {
  terminalCallID: string;
  /** The call's id in the plan. */
  call: string;
  /**
   * For each topic, the latest report. A time is in milliseconds since 1970, and a flag is 0 or 1.
   */
  reports: Partial<Record<Topic, { value: number; atMs: number }>>;
  /** From the ETA to the ETD. A delay alone does not shorten it. */
  stayHours?: number;
  portCall?: PortCallEvent['portCall'];
  terminalCall?: PortCallEvent['terminalCall'];
  vessel?: Pick<
    NonNullable<PortCallEvent['vessel']>,
    'vesselIMONumber' | 'vesselMMSINumber' | 'vesselName' | 'vesselCallSign'
  >;
  /** Set once an event came that was more than FYI. */
  wantsReplies?: boolean;
  replyToEventID?: string;
  berthServiceID?: string;
  told?: { request?: string; workEnd?: string; count: number };
}

const TOPICS: Record<string, Topic> = {
  'BERTH ARRI EST': 'eta',
  'BERTH ARRI PLN': 'accepted',
  'BERTH ARRI ACT': 'berthed',
  'BERTH DEPA EST': 'etd',
  'BERTH DEPA PLN': 'etd',
  'BERTH DEPA ACT': 'departed',
  'PILOT_BOARDING_PLACE ARRI ACT': 'arrived',
  'ANCHORAGE STRT ACT': 'arrived',
  'ANCHORAGE ARRI ACT': 'arrived',
};

export interface Heard {
  state: TerminalCall;
  /** The topics on which this event is now the latest report. */
  topics: Topic[];
  remarks: { severity: 'WARN' | 'INFO'; message: string; path: string }[];
}

/**
 * Adds one event. For each topic the latest `atMs` wins, so the order of delivery does not matter.
 */
export function hear(before: TerminalCall, event: PortCallEvent, atMs: number): Heard {
  const heard: Heard = { state: structuredClone(before), topics: [], remarks: [] };
  const { state } = heard;
  for (const [topic, value] of reportsIn(event, state, heard.remarks)) {
    if (atMs >= (state.reports[topic]?.atMs ?? -Infinity)) {
      state.reports[topic] = { value, atMs };
      heard.topics.push(topic);
    } else if (state.reports[topic]!.value !== value) {
      heard.remarks.push({
        severity: 'INFO',
        message: `a later report of ${topic} stands`,
        path: 'eventUpdatedDateTime',
      });
    }
  }

  const { eta, etd } = state.reports;
  const isStayRestated =
    heard.topics.includes('etd') ||
    (heard.topics.includes('eta') && (!state.stayHours || (etd?.atMs ?? 0) >= atMs));
  if (eta && etd && etd.value > eta.value && isStayRestated)
    state.stayHours = (etd.value - eta.value) / HOUR_MS;

  const { vesselIMONumber, vesselMMSINumber, vesselName, vesselCallSign } = event.vessel ?? {};
  const overlay = <Part extends object>(old: Part | undefined, news: Part | undefined) =>
    ({ ...old, ...JSON.parse(JSON.stringify(news ?? {})) }) as Part;
  state.portCall = overlay(state.portCall, event.portCall);
  state.terminalCall = overlay(state.terminalCall, event.terminalCall);
  state.vessel = overlay(state.vessel, {
    vesselIMONumber,
    vesselMMSINumber,
    vesselName,
    vesselCallSign,
  });
  if (!event.isFYI) {
    state.wantsReplies = true;
    if (heard.topics.includes('eta')) {
      state.replyToEventID = isUuid(event.eventID) ? event.eventID : undefined;
      state.berthServiceID = event.portCallService?.portCallServiceID ?? state.berthServiceID;
    }
  }
  return heard;
}

function* reportsIn(
  event: PortCallEvent,
  state: TerminalCall,
  remarks: Heard['remarks'],
): Generator<[Topic, number]> {
  const { portCall, terminalCall, portCallService: service, vessel, movesForecasts } = event;
  if (portCall?.isOmitted !== undefined) yield ['portOmitted', Number(portCall.isOmitted)];
  if (terminalCall?.isOmitted !== undefined)
    yield ['terminalOmitted', Number(terminalCall.isOmitted)];
  if (vessel?.lengthOverall)
    yield [
      'lengthM',
      metres(vessel.lengthOverall, vessel.vesselSizeUnit, 'length', 'vessel.lengthOverall'),
    ];
  const draft = vessel?.draft || Math.max(vessel?.aftDraft ?? 0, vessel?.forwardDraft ?? 0);
  if (draft) yield ['draftM', metres(draft, vessel!.draftUnit, 'draft', 'vessel.draft')];

  if (service?.isCanceled || service?.isDeclined) {
    remarks.push({
      severity: 'INFO',
      message: 'the service is withdrawn, and the call stays. isOmitted cancels a call',
      path: 'portCallService',
    });
    if (service.portCallServiceTypeCode !== 'MOVES') return;
    const withdrawn =
      movesForecasts?.map(({ carrierCode = '' }): Topic => `moves of ${carrierCode}`) ??
      topicsOfMoves(state);
    for (const topic of withdrawn) yield [topic, 0];
    return;
  }

  const movesByCarrier = new Map<string, number>();
  for (const forecast of movesForecasts ?? []) {
    movesByCarrier.set(
      forecast.carrierCode ?? '',
      (movesByCarrier.get(forecast.carrierCode ?? '') ?? 0) + movesOf(forecast),
    );
  }
  // A forecast without a carrier stands for all those not named, so a message that has one restates
  // the whole.
  if (movesByCarrier.has('')) for (const topic of topicsOfMoves(state)) yield [topic, 0];
  for (const [carrier, moves] of movesByCarrier) yield [`moves of ${carrier}`, moves];

  const topic = event.timestamp && topicOfTimestamp(event, remarks);
  if (topic) yield [topic, Date.parse(event.timestamp!.serviceDateTime)];
}

function topicOfTimestamp(
  { portCallService: service, timestamp }: PortCallEvent,
  remarks: Heard['remarks'],
): Topic | undefined {
  const {
    portCallServiceTypeCode: type,
    portCallServiceEventTypeCode: given,
    portCallPhaseTypeCode: phase,
  } = service ?? {};
  const path = 'portCallService.portCallServiceEventTypeCode';
  if (type === 'MOVES') return undefined;
  if (!type || !given) {
    throw new InputError([
      {
        path: 'portCallService',
        message: 'a timestamp needs portCallServiceTypeCode and portCallServiceEventTypeCode',
      },
    ]);
  }
  const eventType =
    type === 'BERTH' ? { ARRI: 'ARRI', STRT: 'ARRI', DEPA: 'DEPA', CMPL: 'DEPA' }[given] : given;
  if (eventType !== given)
    remarks.push({
      severity: 'WARN',
      message: `BERTH takes ARRI or DEPA, so ${given} is read as ${eventType}`,
      path,
    });
  const meaning = `${type} ${eventType} ${timestamp!.classifierCode}`;
  const topic =
    Object.hasOwn(TOPICS, meaning) && !(TOPICS[meaning] === 'arrived' && phase === 'OUTB')
      ? TOPICS[meaning]
      : undefined;
  if (!topic)
    remarks.push({
      severity: 'INFO',
      message: `${meaning} is kept, and has no bearing on the berth plan`,
      path: 'timestamp',
    });
  return topic;
}

function metres(
  size: number,
  unit: 'MTR' | 'FOT' | undefined,
  quantity: 'length' | 'draft',
  path: string,
): number {
  const { min, max } = QUANTITIES[quantity];
  const value = unit === 'FOT' ? Math.round(size * 304.8) / 1000 : size;
  if (value >= min && value <= max) return value;
  throw new InputError([
    { path, message: `${size} ${unit ?? 'MTR'} is outside ${min} to ${max} m. Check the unit` },
  ]);
}

const topicsOfMoves = ({ reports }: TerminalCall) =>
  Object.keys(reports).filter((topic) => topic.startsWith('moves of ')) as Topic[];

export const totalMoves = (state: TerminalCall) =>
  topicsOfMoves(state).reduce((sum, topic) => sum + state.reports[topic]!.value, 0);

export const isOmitted = ({ reports }: TerminalCall) =>
  Boolean(reports.portOmitted?.value || reports.terminalOmitted?.value);

/**
 * The later report of the carrier's estimate and the time that it has accepted. Failing those, an
 * actual time.
 */
export function expectedArrival({
  reports: { eta, accepted, arrived, berthed },
}: TerminalCall): number | undefined {
  return (accepted && accepted.atMs >= (eta?.atMs ?? 0) ? accepted : (eta ?? arrived ?? berthed))
    ?.value;
}
