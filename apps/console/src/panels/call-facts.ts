import {
  type Assignment,
  type Call,
  type CallRecord,
  placeLabel,
  type SailedStay,
  type Scenario,
  type Terminal,
} from '#contracts';
import { durationLabel, localTimeLabel, timeLabelAsOf, windowTermsOf } from '#planning';
import { capitalised, inLine, stretchLabel, workLabel } from '../wording/labels.js';

/** A name and its value. One with no value is left out. */
export type Fact = [name: string, value: string | undefined];

/**
 * All that is known of a call. It has no assignment when unplaced, and only a stay once it has
 * sailed.
 */
export interface Known {
  call?: Call;
  assignment?: Assignment;
  record?: CallRecord;
  stay?: SailedStay;
}

function sailedFacts(terminal: Terminal, stay: SailedStay): Fact[] {
  const time = (at: string) => localTimeLabel(at, terminal.timeZone);
  return [
    ['Place', capitalised(placeLabel(stay, terminal, stay.lengthM))],
    ['Arrived', time(stay.arrived)],
    ['Berthed', time(stay.start)],
    ['Sailed', time(stay.end)],
    ['Service', inLine(stay.service, stay.line, stay.voyage)],
  ];
}

export function factsOf(
  { terminal, now }: Scenario,
  { call, assignment, record, stay }: Known,
): Fact[] {
  if (!call) return stay ? sailedFacts(terminal, stay) : [];
  const time = (at?: string | number) =>
    at ? timeLabelAsOf(at, terminal.timeZone, now) : undefined;
  const place = ({ quay, positionM }: Call['pin'] = {}) => {
    if (positionM === undefined) return quay && `Quay ${quay}`;
    return capitalised(placeLabel({ quay: quay ?? '', positionM }, terminal, call.vessel?.lengthM));
  };
  const { missedByMs, due, penaltyAfter } = windowTermsOf(terminal, call);
  const missed = missedByMs > 0 && `missed by ${durationLabel(missedByMs)}`;
  const moved = missedByMs > 0 && 'moved with the missed window';
  const { work } = call;
  return [
    ['Place', assignment && place(assignment)],
    ['Side to', call.side],
    ['Pro-forma', call.proForma === call.eta ? '' : inLine(time(call.proForma), missed)],
    record?.arrivedAt ? ['Arrived', time(record.arrivedAt)] : ['ETA', time(call.eta)],
    [call.berthed ? 'Berthed' : 'Berths', time(assignment?.start)],
    ['Work ends', assignment?.workEnd === assignment?.end ? '' : time(assignment?.workEnd)],
    ['Sails', time(assignment?.end)],
    ['Due', call.due && inLine(time(due), moved)],
    ['Penalty after', call.penaltyAfter && time(penaltyAfter)],
    ['Must sail by', time(call.deadline)],
    [call.berthed ? 'Work left' : 'Work', workLabel(work)],
    ['Only by', 'moves' in work ? work.cranes?.join(' ') : ''],
    ['Prefers', place(call.preferred)],
    ['Only at', call.allowed && capitalised(call.allowed.map(stretchLabel).join(', or '))],
    ['Pinned to', call.pin && inLine(place(call.pin), time(call.pin.start))],
    ['Service', inLine(call.service, call.line, call.voyage && `voyage ${call.voyage}`)],
    ['Remarks', call.remarks],
  ];
}
