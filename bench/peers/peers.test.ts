import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { verifyPlan } from '#planning';
import { TWO_CALLS } from '../../libs/benchmark/src/testing/fixtures.js';

const hour = (hours) => new Date(Date.parse(TWO_CALLS.now) + hours * 3_600_000).toISOString();
const moves = (id, count, maxCranes, rest = {}) => ({
  id,
  eta: hour(0),
  vessel: { lengthM: 100 },
  work: { moves: count, maxCranes },
  ...rest,
});
const craneTerminal = (quay, costs = {}) => ({
  ...TWO_CALLS.terminal,
  craneInterference: 1,
  costs: { ...TWO_CALLS.terminal.costs, ...costs },
  quays: [{ id: 'Q', gridM: 50, ...quay }],
});

/** Each with its least cost, worked out by hand. */
const CASES = {
  berth: [TWO_CALLS, 6],
  // The deadline leaves the short call out of the hint.
  deadline: [
    { ...TWO_CALLS, calls: [TWO_CALLS.calls[0], { ...TWO_CALLS.calls[1], deadline: hour(2) }] },
    6,
  ],
  // Only the short call fits before the closure, and the deep one then waits for the tide at 6: 1 + (6 + 4), and 2 for the change.
  tide: [
    {
      ...TWO_CALLS,
      terminal: {
        ...TWO_CALLS.terminal,
        costs: { ...TWO_CALLS.terminal.costs, perChange: 2 },
        tide: {
          anyTimeDraftM: 10,
          windows: [
            [0, 1],
            [6, 20],
          ].map(([from, until]) => ({ from: hour(from), until: hour(until), maxDraftM: 15 })),
        },
      },
      calls: [{ ...TWO_CALLS.calls[0], vessel: { draftM: 12 } }, TWO_CALLS.calls[1]],
      closures: [{ id: 'c', quay: 'Q', from: hour(2), until: hour(3) }],
      previous: [{ call: 'short', berth: 'B', start: hour(10) }],
    },
    13,
  ],
  // Two cranes, of which one is out in the first hour. The small call takes that hour, and the big one the next two: 1 + 3.
  outage: [
    {
      now: hour(0),
      terminal: craneTerminal({ lengthM: 200, cranes: [{ id: 'A' }, { id: 'B' }] }),
      calls: [moves('big', 100, 2), moves('small', 25, 1)],
      outages: [{ crane: 'A', until: hour(1) }],
    },
    4,
  ],
  // Only one crane reaches the low end, so the big call leaves its preferred place for the two at the high end: (2 + 1) + 2.
  reach: [
    {
      now: hour(0),
      terminal: craneTerminal(
        {
          lengthM: 200,
          gridM: 100,
          cranes: [
            { id: 'A', toM: 100 },
            { id: 'B', fromM: 100 },
            { id: 'C', fromM: 100 },
          ],
        },
        { offPositionPer100M: 1 },
      ),
      calls: [
        moves('big', 100, 2, { preferred: { quay: 'Q', positionM: 0 } }),
        moves('small', 50, 1),
      ],
    },
    5,
  ],
};

const hasCpSat = existsSync(new URL('node_modules/or-tools-wasm', import.meta.url));
const task = { timeLimitSeconds: 100, seed: 1, threads: 1, onProgress: () => undefined };

for (const peer of ['highs', 'cp-sat']) {
  test.skipIf(peer === 'cp-sat' && !hasCpSat).each(Object.entries(CASES))(
    `${peer} finds the least cost of %s`,
    async (_, [input, cost]) => {
      const scenario = parseScenario(input);
      const plan = await (
        await import(new URL(`${peer}.js`, import.meta.url).href)
      ).solve(scenario, task);
      expect(verifyPlan(scenario, plan)).toMatchObject({ faults: [], cost, unplaced: 0 });
      // The phases of CP-SAT's model leave out some crane profiles, so with cranes its bound is not passed on.
      const exact = peer === 'highs' || !scenario.terminal.quays[0].cranes;
      expect(plan).toMatchObject({
        solver: { details: { exact } },
        ...(exact && { optimal: true }),
      });
    },
  );
}
