import { describe, expect, test } from 'vitest';
import { at, call, scenario, shift, solved, stay } from '../testing/by-hand.js';
import { explainChanges } from './explain-changes.js';
import { checkReasons } from './testing/check-reasons.js';
import { randomDay } from './testing/random-day.js';

describe('a short delay ahead of a call that has much more work, and a crane back in service', () => {
  const ship = (name, eta, moves) => call(name, { eta: at(eta), work: { moves, maxCranes: 2 } });
  const worked = (name, from, until, ...cranes) =>
    stay(name, 0, from, until, [shift(from, until, ...cranes)]);
  const replan = {
    before: solved(
      scenario([ship('ALBA', 0, 80), ship('BORA', 4, 80)], { outages: [{ crane: 'K3' }] }),
      [worked('ALBA', 0, 4, 'K1', 'K2'), worked('BORA', 4, 8, 'K1', 'K2')],
    ),
    after: solved(scenario([ship('ALBA', 1, 80), ship('BORA', 4, 380)]), [
      worked('ALBA', 1, 5, 'K1', 'K2'),
      worked('BORA', 5, 24, 'K2', 'K3'),
    ]),
  };
  const changes = explainChanges(replan.before, replan.after);
  const effect = 'BORA berths 1 h later (Mon 4 Jan 05:00) and sails 16 h later (Tue 5 Jan 00:00)';
  const work = 'it stays 15 h longer because it now has 380 moves, not 80 moves';
  const delay = 'ALBA, which is delayed, takes its place until Mon 4 Jan 05:00';
  const right = `${effect}: ${work}; it berths later because ${delay}.`;

  test('each cause gets its share, and the larger comes first', () => {
    expect(changes[1]).toMatchObject({ cause: { code: 'revised' }, reason: right });
    expect(checkReasons(replan, changes)).toEqual([]);
  });

  const saying = (ground) => right.replace('it now has 380 moves, not 80 moves', ground);
  test.each([
    ['a wrong shift', right.replace('16 h', '17 h'), /^false: "sails 17 h/],
    [
      'a wrong time',
      right.replace('until Mon 4 Jan 05', 'until Mon 4 Jan 06'),
      /^false: "takes its place/,
    ],
    ['a wrong amount', right.replace('380', '480'), /^false: "it now has/],
    [
      'wrong news of another',
      right.replace('is delayed', 'was cancelled'),
      /^false: "was cancelled/,
    ],
    ['an outage that is over', saying('crane K3 is out of service'), /^false: "crane K3/],
    ['a crane that nobody took', saying('ALBA, which is delayed, takes K3'), /^false: "takes K3/],
    ['a loss put down to a gain', saying('crane K3 is back in service'), /^points the wrong way/],
    ['an empty phrase', saying('the search found a cheaper plan'), /^cannot be checked/],
  ])('the checker catches %s', (_, reason, fault) => {
    expect(checkReasons(replan, [changes[0], { ...changes[1], reason }])).toEqual([
      expect.stringMatching(fault),
    ]);
  });

  test('the checker catches a true claim that takes the blame for too much', () => {
    const blamed = {
      ...changes[1],
      cause: { code: 'displaced', call: 'ALBA' },
      reason: `${effect} because ${delay}.`,
    };
    expect(checkReasons(replan, [changes[0], blamed])).toEqual([
      expect.stringMatching(/^its own work accounts for the most/),
    ]);
  });
});

test('a hull that outgrows the quay is put down to its length, even if its place is then taken', () => {
  const calls = (lengthM) => [call('ALBA', { vessel: { lengthM } }), call('BORA')];
  const replan = {
    before: solved(scenario(calls(200)), [stay('ALBA', 400, 0, 4), stay('BORA', 0, 0, 4)]),
    after: solved(scenario(calls(300)), [stay('ALBA', 0, 0, 4), stay('BORA', 400, 0, 4)]),
  };
  const changes = explainChanges(replan.before, replan.after);
  expect(changes[0].reason).toBe('ALBA moves from 400 m to 0 m because its length is now 300 m.');
  expect(checkReasons(replan, changes)).toEqual([]);
});

// On day 23 a call trades with two others. On days 47 and 1207 a loss comes with a small gain. On
// day 312 a crane is taken only after the call was to have sailed.
test.each([1, 2, 3, 6, 23, 47, 312, 1207])(
  'no reason is false on random day %i',
  { timeout: 60_000 },
  async (seed) => {
    const codes = new Set();
    for await (const replan of randomDay(seed, 12)) {
      const changes = explainChanges(replan.before, replan.after, replan.events);
      expect(checkReasons(replan, changes)).toEqual([]);
      for (const { cause } of changes) codes.add(cause.code);
    }
    expect(codes.size).toBeGreaterThan(4);
  },
);
