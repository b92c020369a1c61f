import { describe, expect, test } from 'vitest';
import { at, call, plan, QUAY, scenario, shift, stay } from '../testing/by-hand.js';
import { verifyPlan } from './verify-plan.js';

/** Expects one fault for each pattern, and no other. */
function judge(given, assignments, patterns = [], rest = {}) {
  expect(verifyPlan(given, plan(assignments, rest)).faults).toEqual(
    patterns.map((pattern) => expect.stringMatching(pattern)),
  );
}

const onQuay = (rest) => ({ terminal: { quays: [{ ...QUAY, ...rest }] } });
const moves = (count, rest = {}) => ({ work: { moves: count, maxCranes: 2, ...rest } });

test('every call is listed once, and nothing else is', () => {
  const one = scenario([call('A')]);
  judge(one, [], [], { unplaced: [{ call: 'A' }] });
  judge(one, [], [/A: is neither assigned/]);
  judge(one, [stay('A', 0, 0, 4)], [/A: is listed 2 times/], { unplaced: [{ call: 'A' }] });
  judge(one, [stay('A', 0, 0, 4), stay('B', 300, 0, 4)], [/B: is not a call/]);
  judge(one, [stay('A', 0, 0, 4, [], { quay: 'X' })], [/no quay X/]);
});

test('a stay is in whole slots, from the first slot and the earliest arrival to the deadline', () => {
  const given = scenario([call('A', { eta: at(5), earliest: at(3), deadline: at(10) })]);
  judge(given, [stay('A', 0, 3, 7)]);
  judge(given, [stay('A', 0, 6, 10)]);
  judge(given, [stay('A', 0, 2, 7)], [/before it can arrive/]);
  judge(given, [stay('A', 0, 7, 11)], [/after its deadline/]);
  judge(
    given,
    [stay('A', 0, 3.5, 8.5)],
    [/start .* not a slot boundary/, /end .* not a slot boundary/],
  );
  judge(scenario([call('A')], { now: at(2.9) }), [stay('A', 0, 2, 6)]);
  judge(scenario([call('A')], { now: at(3) }), [stay('A', 0, 2, 6)], [/before the first slot/]);
});

test('on a continuous quay, hulls are on the grid, inside the quay and clear of each other', () => {
  const given = scenario([call('A'), call('B')], onQuay({ clearanceM: 20 }));
  judge(given, [stay('A', 180, 0, 4), stay('B', 400, 0, 4)]);
  judge(given, [stay('A', 0, 0, 4), stay('B', 0, 4, 8)]);
  judge(given, [stay('A', 190, 0, 4), stay('B', 400, 3, 7)], [/A and B overlap/]);
  judge(
    given,
    [stay('A', 5, 0, 4), stay('B', 410, 0, 4)],
    [/A: .*off the 10 m grid/, /B: .*outside quay/],
  );
  judge(scenario([call('A', { vessel: {} })]), [stay('A', 0, 0, 4)], [/has no length/]);
});

test('a vessel takes whole, adjoining berths that its work lists', () => {
  const berths = [0, 150, 400].map((fromM, index) => ({
    id: `B${index + 1}`,
    fromM,
    toM: fromM + 150,
  }));
  const small = call('S', { vessel: {}, work: { hoursByBerth: { B2: 2, B3: 3 } } });
  const given = scenario([call('A'), small], onQuay({ berths }));
  judge(given, [stay('A', 0, 0, 4, [], { berth: 'B1' }), stay('S', 400, 0, 3)]);
  judge(given, [stay('A', 0, 0, 4), stay('S', 150, 0, 2)], [/overlap/]);
  judge(
    given,
    [stay('A', 150, 0, 4), stay('S', 400, 0, 2)],
    [/A: is longer than the berths/, /S: .*too little time for 3 hours/],
  );
  judge(
    given,
    [stay('A', 10, 0, 4), stay('S', 0, 4, 8)],
    [/not the start of a berth/, /does not list/],
  );
  judge(given, [stay('A', 0, 0, 4, [], { berth: 'B2' }), stay('S', 400, 0, 3)], [/names berth B2/]);
  judge(
    scenario([call('A', { vessel: { lengthM: 300 } })], onQuay({ berths })),
    [stay('A', 150, 0, 4)],
    [/do not adjoin/],
  );
});

test('both drafts are within the depth, and no stay meets a closure', () => {
  const deep = (vessel) =>
    scenario([call('A', { vessel: { lengthM: 200, ...vessel } })], onQuay({ depthM: 14 }));
  judge(deep({ draftM: 14 }), [stay('A', 0, 0, 4)]);
  judge(deep({ draftM: 12, departureDraftM: 14.1 }), [stay('A', 0, 0, 4)], [/draft 14.1 m/]);
  const closed = scenario([call('A')], {
    closures: [{ id: 'works', quay: 'Q', fromM: 200, from: at(4) }],
  });
  judge(closed, [stay('A', 0, 1, 5)]);
  judge(closed, [stay('A', 10, 0, 4)]);
  judge(closed, [stay('A', 10, 1, 5)], [/inside closure works/]);
});

test('a deep vessel berths and sails in tide windows, which include both ends', () => {
  const windows = [14, 13, 14].map((maxDraftM, index) => ({
    from: at(4 * index + 1),
    until: at(4 * index + 2),
    maxDraftM,
  }));
  const given = scenario(
    [call('A', { vessel: { lengthM: 200, draftM: 13, departureDraftM: 14 } })],
    {
      terminal: { tide: { anyTimeDraftM: 12, windows } },
    },
  );
  judge(given, [stay('A', 0, 2, 9)]);
  judge(given, [stay('A', 0, 5, 10)]);
  judge(given, [stay('A', 0, 0, 6)], [/berths at .* no tide window/, /sails at .* no tide window/]);
});

describe('work', () => {
  test('comes between mooring and unmooring, each rounded up to slots', () => {
    const settings = { terminal: { mooringMinutes: 10, unmooringMinutes: 70 } };
    judge(scenario([call('A')], settings), [stay('A', 0, 0, 7)]);
    judge(scenario([call('A')], settings), [stay('A', 0, 0, 6)], [/too little time/]);
    judge(
      scenario([call('A', moves(20))], settings),
      [stay('A', 0, 0, 5, [shift(0, 3, 'K1')])],
      [/not between mooring/],
    );
    judge(scenario([call('A')]), [stay('A', 0, 0, 4, [shift(0, 1, 'K1')])], [/given in hours/]);
  });

  test('is slowed by interference, and grows away from the preferred position', () => {
    const crowded = (count) =>
      scenario([call('A', moves(count))], { terminal: { craneInterference: 0.5 } });
    judge(crowded(14.1), [stay('A', 0, 0, 1, [shift(0, 1, 'K1', 'K2')])]);
    judge(crowded(14.2), [stay('A', 0, 0, 1, [shift(0, 1, 'K1', 'K2')])], [/moves undone/]);
    const far = scenario([call('A', { ...moves(20), preferred: { quay: 'Q', positionM: 0 } })], {
      terminal: { extraWorkPer100M: 0.25 },
    });
    judge(far, [stay('A', 200, 0, 3, [shift(0, 3, 'K1')])]);
    judge(far, [stay('A', 300, 0, 3, [shift(0, 3, 'K1')])], [/5 moves undone/]);
  });

  test('keeps within the crane limits until it is done', () => {
    const given = scenario([call('A', moves(40, { minCranes: 2 }))]);
    judge(given, [stay('A', 0, 0, 5, [shift(0, 2, 'K1', 'K2')])]);
    judge(
      given,
      [stay('A', 0, 0, 3, [shift(0, 1, 'K1', 'K2'), shift(2, 3, 'K1', 'K2')])],
      [/0 cranes .* minCranes/],
    );
    judge(
      given,
      [stay('A', 0, 0, 2, [shift(0, 2, 'K1', 'K2'), shift(1, 2, 'K3')])],
      [/3 cranes .* maxCranes/],
    );
  });

  test('ends at workEnd', () => {
    const given = scenario([call('A', moves(20))]);
    const ending = (hours) => [stay('A', 0, 0, 3, [shift(0, 2, 'K1')], { workEnd: at(hours) })];
    judge(given, ending(2));
    judge(given, ending(1), [/workEnd .* before/]);
    judge(given, ending(4), [/workEnd .* after/]);
  });
});

describe('a crane', () => {
  const pair = (rest = {}) => scenario([call('A', moves(10)), call('B', moves(10))], rest);
  const using = (low, high) => [
    stay('A', 0, 0, 1, [shift(0, 1, ...low)]),
    stay('B', 300, 0, 1, [shift(0, 1, ...high)]),
  ];

  test('serves one vessel of its quay, and passes no other crane', () => {
    judge(pair(), using(['K2', 'K1'], ['K3']));
    judge(pair(), using(['K1'], ['K1']), [/K1 also serves/]);
    judge(pair(), using(['K1', 'K3'], ['K2']), [/K3 would have to pass K2/]);
    judge(pair(), using(['K1'], ['K9']), [/K9 is not on quay Q/]);
  });

  test('reaches 30 m of the hull', () => {
    const reaching = (toM) => pair(onQuay({ cranes: [{ id: 'K1' }, { id: 'K2', toM }] }));
    judge(reaching(330), using(['K1'], ['K2']));
    judge(reaching(329), using(['K1'], ['K2']), [/K2 does not reach/]);
  });

  test('is out in every slot that its outage touches, and blocks the rail where it is stuck', () => {
    judge(pair({ outages: [{ crane: 'K1', from: at(1) }] }), using(['K1'], ['K2']));
    judge(pair({ outages: [{ crane: 'K1', from: at(0.9) }] }), using(['K1'], ['K2']), [
      /K1 is out of service/,
    ]);
    judge(pair({ outages: [{ crane: 'K1', blocksAtM: 170 }] }), using(['K2'], ['K3']));
    judge(pair({ outages: [{ crane: 'K1', blocksAtM: 171 }] }), using(['K2'], ['K3']), [
      /K2 does not reach/,
    ]);
    judge(pair({ outages: [{ crane: 'K3', blocksAtM: 320 }] }), using(['K1'], ['K2']), [
      /K2 does not reach/,
    ]);
  });
});

test('berthed vessels are facts, even off the grid, on top of each other and past their deadlines', () => {
  const berthed = (positionM) => ({
    berthed: { at: at(-2.2), quay: 'Q', positionM },
    deadline: at(1),
  });
  const given = scenario(
    [call('A', berthed(3)), call('B', { ...berthed(50), work: { hours: 0 } })],
    { terminal: { mooringMinutes: 60 } },
  );
  judge(given, [stay('A', 3, -2.2, 4), stay('B', 50, -2.2, 1)]);
  judge(
    given,
    [stay('A', 0, -2.2, 4), stay('B', 50, -2.2, 0)],
    [/A: is berthed at 3 m/, /B: end .* not after/],
  );
  judge(given, [stay('A', 3, -2.2, 4)], [/B: .*cannot be unplaced/], { unplaced: [{ call: 'B' }] });
});

test('a stranded vessel stays 336 hours', () => {
  const given = scenario([
    call('A', { ...moves(10), berthed: { at: at(0), quay: 'Q', positionM: 0 } }),
  ]);
  const warnings = [{ code: 'stranded', call: 'A' }];
  judge(given, [stay('A', 0, 0, 336)], [], { warnings });
  judge(given, [stay('A', 0, 0, 335)], [/must end 336 hours/], { warnings });
  judge(given, [stay('A', 0, 0, 336)], [/moves undone/]);
});

test('a pin holds unless the plan warns that it is broken', () => {
  const given = scenario([call('A', { pin: { positionM: 100, start: at(2) } })]);
  judge(given, [stay('A', 100, 2, 6)]);
  judge(given, [stay('A', 100, 3, 7)], [/leaves its pin/]);
  judge(given, [stay('A', 0, 2, 6)], [], { warnings: [{ code: 'pin-broken', call: 'A' }] });
});

test('a shift of thousands of years is judged without walking its slots', () => {
  const forever = '9999-01-01T00:00:00Z';
  judge(scenario([call('A', moves(10))]), [
    stay('A', 0, 0, 1, [{ from: at(0), until: forever, ids: ['K1'] }], { end: forever }),
  ]);
});

describe('limits', () => {
  const limit = (on, count, rest = {}) => ({ id: 'L', on, count, ...rest });
  const pair = [call('A', moves(20)), call('B', moves(20))];
  const together = [
    stay('A', 0, 0, 1, [shift(0, 1, 'K1', 'K2')]),
    stay('B', 300, 0, 2, [shift(0, 2, 'K3')]),
  ];

  test('count cranes and movements in every slot that they touch', () => {
    const under = (...limits) => scenario(pair, { limits });
    judge(under(limit('cranes', 3)), together);
    judge(under(limit('cranes', 2, { from: at(0.9) })), together, [/allows 2 cranes .* has 3/]);
    judge(under(limit('cranes', 2, { from: at(1) })), together);
    judge(under(limit('movements', 1)), together, [/allows 1 movements .* has 2: A, B/]);
    judge(under(limit('movements', 0, { from: at(2) })), together, [/has 1: B/]);
  });

  test('hold together, unless one replaces another', () => {
    const terminal = { limits: [limit('cranes', 2, { id: 'roster' })] };
    const extra = (rest) => scenario(pair, { terminal, limits: [limit('cranes', 3, rest)] });
    judge(extra({}), together, [/limit roster/]);
    judge(extra({ replaces: 'roster' }), together);
  });

  test('do not count a berthing that has happened', () => {
    const alongside = call('A', { berthed: { at: at(0), quay: 'Q', positionM: 0 } });
    const fog = [limit('movements', 0, { until: at(4) })];
    judge(scenario([alongside], { limits: fog }), [stay('A', 0, 0, 4)]);
  });

  test('excuse minCranes only when they are lower themselves', () => {
    const under = (count) =>
      scenario([call('A', moves(10, { minCranes: 2 }))], { limits: [limit('cranes', count)] });
    const short = [stay('A', 0, 0, 1, [shift(0, 1, 'K1')])];
    judge(under(1), short);
    judge(under(2), short, [/fewer than its minCranes/]);
  });
});

test('a crane stands idle between two calls, also after the one that it last worked', () => {
  const given = (lastWorked = []) =>
    scenario([call('A', moves(10)), call('B', moves(10))], {
      terminal: { craneTransferMinutes: 20 },
      lastWorked,
    });
  const startingB = (hour) => [
    stay('A', 0, 0, 1, [shift(0, 1, 'K1')]),
    stay('B', 300, hour, hour + 1, [shift(hour, hour + 1, 'K1')]),
  ];
  judge(given(), startingB(2));
  judge(given(), startingB(1), [/B: crane K1 .* transfer time after it leaves A/]);
  judge(given([{ crane: 'K1', call: 'A', until: at(0) }]), startingB(2));
  judge(given([{ crane: 'K1', call: 'X', until: at(0) }]), startingB(2), [/after it leaves X/]);
});

test('a place stays empty between two vessels', () => {
  const given = scenario([call('A'), call('B')], { terminal: { turnoverMinutes: 30 } });
  judge(given, [stay('A', 0, 0, 4), stay('B', 100, 5, 9)]);
  judge(given, [stay('A', 0, 0, 4), stay('B', 200, 4, 8)]);
  judge(given, [stay('A', 0, 0, 4), stay('B', 100, 4, 8)], [/B berths .* turnover time after A/]);
});

test('a call keeps to its allowed stretches until it is berthed, and to its cranes always', () => {
  const details = { ...moves(10, { cranes: ['K2'] }), allowed: [{ quay: 'Q', fromM: 300 }] };
  const lying = (positionM, crane) => [stay('A', positionM, 0, 1, [shift(0, 1, crane)])];
  judge(scenario([call('A', details)]), lying(300, 'K2'));
  judge(scenario([call('A', details)]), lying(290, 'K2'), [/outside the stretches/]);
  const berthed = { at: at(0), quay: 'Q', positionM: 0 };
  judge(scenario([call('A', { ...details, berthed })]), lying(0, 'K1'), [/K1 is not one/]);
});
