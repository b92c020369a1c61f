import { describe, expect, test } from 'vitest';
import { parseInput } from '#contracts';
import { portCallEvent, TERMINAL_CALL_ID } from '../testing/port-call-events.js';
import { read, terminalWith } from '../testing/schedules.js';
import { eventsFor } from './port-call-in.js';
import { repliesFor } from './port-call-out.js';
import { portCallEventSchema } from './port-call-schema.js';
import { hear } from './terminal-call.js';

const terminal = terminalWith();
const at = (hour) => `2027-01-04T${String(hour).padStart(2, '0')}:00:00Z`;

/** One terminal call, and the least that the plan's facts do with its events. */
function carrier() {
  const call = {
    state: { terminalCallID: TERMINAL_CALL_ID, call: 'C', reports: {} },
    known: undefined,
    clock: 0,
    remarks: [],
    say,
    replies,
  };
  function say(meaning, time, fields = {}, atMs = ++call.clock) {
    const event = parseInput(portCallEventSchema, portCallEvent(meaning, time, fields));
    const heard = hear(call.state, event, atMs);
    const drafts = eventsFor(heard, call.state, event, call.known, terminal);
    [call.state, call.remarks] = [heard.state, heard.remarks];
    for (const { type, data } of JSON.parse(JSON.stringify(drafts))) {
      if (type === 'call.announced') call.known = { schedule: data, isCancelled: false };
      if (type === 'vessel.delayed') call.known.schedule.eta = data.eta;
      if (type === 'call.cancelled') call.known.isCancelled = true;
    }
    return drafts.map(({ type }) => type);
  }
  function replies(planned) {
    const { replies: events, told } = repliesFor(call.state, {
      terminalId: 'north',
      nowMs: 0,
      isBerthed: false,
      ...planned,
    });
    call.state.told = told;
    return events;
  }
  return call;
}

const moves = (...movesForecasts) => ({ movesForecasts });

describe('in', () => {
  test('a whole visit', () => {
    const call = carrier();
    expect(call.say('BERTH ARRI EST', at(6))).toEqual(['call.announced']);
    expect(call.say('BERTH DEPA EST', at(16))).toEqual(['call.announced']);
    expect(call.say('BERTH ARRI EST', at(8))).toEqual(['vessel.delayed']);
    expect(call.known.schedule).toMatchObject({
      vessel: { lengthM: 300 },
      eta: at(8),
      due: at(16),
      work: { hours: 10 },
    });
    expect(call.say('BERTH ARRI PLN', at(9))).toEqual(['vessel.delayed']);
    expect(call.say('PILOTAGE STRT ACT', at(8))).toEqual([]);
    expect(call.say('PILOT_BOARDING_PLACE ARRI ACT', at(9))).toEqual(['vessel.arrived']);
    expect(call.say('BERTH ARRI ACT', at(10))).toEqual(['vessel.berthed']);
    expect(call.say('BERTH DEPA ACT', at(20))).toEqual(['vessel.departed']);
  });

  test('feet are converted, and an impossible size is refused', () => {
    const call = carrier();
    call.say('BERTH ARRI EST', at(6), {
      vessel: {
        lengthOverall: 1000,
        vesselSizeUnit: 'FOT',
        aftDraft: 40,
        forwardDraft: 38,
        draftUnit: 'FOT',
      },
    });
    expect(call.known.schedule.vessel).toEqual({ lengthM: 304.8, draftM: 12.192 });
    expect(() => call.say('BERTH ARRI EST', at(6), { vessel: { lengthOverall: 1000 } })).toThrow(
      /lengthOverall.*Check the unit/,
    );
  });

  test('moves count once, are summed over carriers, and may come before the ETA', () => {
    const call = carrier();
    const loadUnits = {
      totalUnits: { totalUnits: 300 },
      ladenUnits: { totalUnits: 200, size20Units: 50, size40Units: 150 },
      emptyUnits: { totalUnits: 100 },
    };
    expect(
      call.say(
        'MOVES',
        undefined,
        moves(
          { carrierCode: 'AAA', loadUnits },
          { carrierCode: 'BBB', restowUnits: { totalUnits: 20 } },
        ),
      ),
    ).toEqual([]);
    call.say('BERTH ARRI EST', at(6));
    expect(call.known.schedule.work).toEqual({ moves: 320, minCranes: 1, maxCranes: 4 });
    call.say('MOVES', undefined, moves({ carrierCode: 'BBB', restowUnits: { size40Units: 70 } }));
    expect(call.known.schedule.work.moves).toBe(370);
    call.say('MOVES', undefined, moves({ dischargeUnits: { totalUnits: { totalUnits: 900 } } }));
    expect(call.known.schedule.work.moves).toBe(900);
  });

  test('an estimate that was overtaken changes nothing', () => {
    const call = carrier();
    call.say('BERTH ARRI EST', at(9), {}, 20);
    expect(call.say('BERTH ARRI EST', at(6), {}, 10)).toEqual([]);
    expect(call.known.schedule.eta).toBe(at(9));
  });

  test('isOmitted cancels the call, and isCanceled only a service', () => {
    const call = carrier();
    const omitted = (isOmitted) => ({
      terminalCall: { terminalCallID: TERMINAL_CALL_ID, isOmitted },
    });
    call.say('BERTH ARRI EST', at(6));
    expect(
      call.say('BERTH ARRI EST', at(7), {
        portCallService: { portCallServiceTypeCode: 'BERTH', isCanceled: true },
      }),
    ).toEqual([]);
    expect(call.say('MOVES', undefined, omitted(true))).toEqual(['call.cancelled']);
    expect(call.say('BERTH ARRI EST', at(8))).toEqual([]);
    expect(call.say('MOVES', undefined, omitted(false))).toEqual(['call.announced']);
    expect(call.known.schedule.eta).toBe(at(8));
  });

  test('a saved message reads as a schedule', async () => {
    const events = [
      portCallEvent('BERTH STRT EST', at(6)),
      portCallEvent('BERTH DEPA EST', at(9)),
      { timestamp: 5 },
    ];
    const { calls, errors } = await read(JSON.stringify({ events }));
    expect(calls).toMatchObject([{ id: TERMINAL_CALL_ID, eta: at(6), work: { hours: 3 } }]);
    expect(errors).toMatchObject([
      { message: expect.stringContaining('events[2]'), skippable: true },
    ]);
  });
});

describe('out', () => {
  const assignment = { quay: 'Q', positionM: 120, start: at(9), workEnd: at(19) };
  const gist = ({ portCallService: service, timestamp }) =>
    `${service.portCallServiceTypeCode} ${service.portCallServiceEventTypeCode} ${timestamp.classifierCode} ${timestamp.serviceDateTime}`;

  test('each estimate is answered once, and each change of plan is told', () => {
    const call = carrier();
    const eventID = crypto.randomUUID();
    call.say('BERTH ARRI EST', at(6), { eventID });
    const first = call.replies({ assignment });
    expect(first.map(gist)).toEqual([
      `BERTH ARRI REQ ${at(9)}`,
      `CARGO_OPERATIONS CMPL EST ${at(19)}`,
    ]);
    expect(first[0]).toMatchObject({
      replyToEventID: eventID,
      portCallService: { serviceLocation: { locationName: 'Quay Q at 120 m' } },
    });
    expect(call.replies({ assignment })).toEqual([]);
    call.say('BERTH ARRI EST', at(7));
    expect(call.replies({ assignment }).map(gist)).toEqual([`BERTH ARRI REQ ${at(9)}`]);
    expect(
      call
        .replies({ assignment: { ...assignment, start: at(10), workEnd: at(20) }, isBerthed: true })
        .map(gist),
    ).toEqual([`CARGO_OPERATIONS CMPL EST ${at(20)}`]);
  });

  test('a request is withdrawn when the call loses its place', () => {
    const call = carrier();
    call.say('BERTH ARRI EST', at(6));
    call.replies({ assignment });
    expect(call.replies({ unplaced: 'too deep' })).toMatchObject([
      { portCallService: { isCanceled: true }, timestamp: { remark: 'too deep' } },
    ]);
    expect(call.replies({ unplaced: 'too deep' })).toEqual([]);
  });

  test('FYI gets no reply', () => {
    const call = carrier();
    expect(call.say('BERTH ARRI EST', at(6), { isFYI: true })).toEqual(['call.announced']);
    expect(call.replies({ assignment })).toEqual([]);
  });
});
