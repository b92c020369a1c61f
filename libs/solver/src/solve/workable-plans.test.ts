import { describe, expect, it } from 'vitest';
import { at, call, cranes, planned, smallScenario } from '../testing/small-scenario.js';
import { simplePlan, solve } from './solve.js';

const moves = (count, minCranes, maxCranes, rest = {}) => ({
  moves: count,
  minCranes,
  maxCranes,
  ...rest,
});
const berthedAt = (positionM) => ({ berthed: { at: at(-2), quay: 'Q', positionM } });
const TIME = { waitPerHour: 1, alongsidePerHour: 1 };

describe('cranes', () => {
  it('stand idle between two vessels, also after the last plan', async () => {
    const plan = await planned(
      smallScenario(
        { lengthM: 400, cranes: cranes(1) },
        [call('a', 100, 0, moves(10, 1, 1)), call('b', 100, 0, moves(20, 1, 1))],
        {
          terminal: { craneTransferMinutes: 90 },
          lastWorked: [{ crane: 'QC1', call: 'sailed', until: at(-1) }],
        },
      ),
    );
    expect([plan.shiftsOf('a'), plan.shiftsOf('b')]).toEqual([[[1, 2, 'QC1']], [[4, 6, 'QC1']]]);
  });

  it.each([
    [0.4, 2],
    [3, 4],
  ])('join a vessel only if that pays for a stint of %d', async (perCraneStint, end) => {
    const plan = await planned(
      smallScenario(
        { lengthM: 400, cranes: cranes(4) },
        [call('a', 100, -2, moves(40, 1, 2), berthedAt(0))],
        {
          terminal: { costs: { ...TIME, perCraneStint } },
          lastWorked: [{ crane: 'QC3', call: 'a', until: at(0) }],
        },
      ),
    );
    expect(plan.stays.a[2]).toBe(end);
    expect(plan.shiftsOf('a')[0]).toContain('QC3');
  });

  it('are named on a rail of more than one set', async () => {
    const calls = [0, 1, 2, 3, 4, 5].map((number) =>
      call(`v${number}`, 500, 0, moves(200, 10, 10)),
    );
    const terminal = { craneTransferMinutes: 60, costs: { ...TIME, perCraneStint: 1 } };
    const plan = await planned(
      smallScenario({ lengthM: 3000, gridM: 100, cranes: cranes(60) }, calls, { terminal }),
    );
    expect(plan.cost).toEqual({ total: 72, alongsidePerHour: 12, perCraneStint: 60 });
  });

  /** A vessel that could sail two hours sooner with a second crane, and was told of two in turn. */
  const replanned = (costs, { hour = 0, maxCranes = 2 } = {}) => {
    const told = [
      { from: at(hour), until: at(hour + 2), ids: ['QC1'] },
      { from: at(hour + 2), until: at(hour + 4), ids: ['QC2'] },
    ];
    const place = { call: 'a', quay: 'Q', positionM: 0 };
    return planned(
      smallScenario(
        { lengthM: 100, cranes: cranes(2) },
        [call('a', 100, hour, moves(40, 1, maxCranes))],
        {
          terminal: { costs: { ...TIME, ...costs } },
          previous: [{ ...place, start: at(hour), end: at(hour + 4), cranes: told }],
        },
      ),
    );
  };

  it('stay as they were told, unless a change pays', async () => {
    const stintsWith = async (perCraneChange) =>
      (await replanned({ perCraneStint: 1, perCraneChange }, { maxCranes: 1 })).cost.perCraneStint;
    expect(await stintsWith(1.5)).toBe(2);
    expect(await stintsWith(0.5)).toBe(1);
  });

  it('cost nothing more when they come with a new sailing time', async () => {
    const plan = await replanned({ perCraneChange: 9, perEndChange: 1 });
    expect(plan.cost).toEqual({ total: 3, alongsidePerHour: 2, perEndChange: 1 });
  });

  it('change for a gain tomorrow, but not for the same gain in four days', async () => {
    const endAt = async (hour) => (await replanned({ perChangeDayAhead: 1 }, { hour })).stays.a[2];
    expect(await endAt(24)).toBe(24 + 2);
    expect(await endAt(96)).toBe(96 + 4);
  });
});

describe('limits', () => {
  // The night from 22:00 to 06:00 has 7 hours when the clocks go forward, and 9 when they go back.
  it.each([
    ['2027-03-27T20:00:00Z', '2027-03-28T05:00:00Z'],
    ['2027-10-30T19:00:00Z', '2027-10-31T06:00:00Z'],
  ])('follow the clocks on the night after %s', async (now, end) => {
    const night = { id: 'night', on: 'cranes', count: 0, daily: { from: '22:00', until: '06:00' } };
    const terminal = { timeZone: 'Europe/Berlin', limits: [night] };
    const calls = [{ ...call('a', 100, 0, moves(20, 1, 1)), eta: now }];
    const plan = await planned(
      smallScenario({ lengthM: 100, cranes: cranes(1) }, calls, { terminal, now }),
    );
    expect(plan.assignments[0].end).toBe(end);
    expect(plan.optimal).toBe(true);
  });

  it('let one pilot move one vessel at a time, and leave the turnover', async () => {
    const terminal = { turnoverMinutes: 120, limits: [{ id: 'pilot', on: 'movements', count: 1 }] };
    const calls = [call('a', 100, 0, 2), call('b', 100, 0, 9), call('c', 100, 0, 3)];
    const { stays } = await planned(smallScenario({ lengthM: 200 }, calls, { terminal }));
    expect([stays.a, stays.b, stays.c].map(([, start]) => start).sort()).toEqual([0, 1, 4]);
  });

  it('are named when they leave a call no stay', async () => {
    const limits = [{ id: 'fog', on: 'movements', count: 0 }];
    const plan = await planned(smallScenario({ lengthM: 100 }, [call('a', 100, 0, 2)], { limits }));
    expect(plan.unplaced[0].reason).toMatch(/limits on movements/);
  });

  it('are refused by name by a method that does not know them', async () => {
    const terminal = { turnoverMinutes: 30, limits: [{ id: 'pilot', on: 'movements', count: 1 }] };
    const solving = solve(smallScenario({ lengthM: 100 }, [call('a', 100, 0, 2)], { terminal }), {
      method: 'alns',
    });
    await expect(solving).rejects.toThrow(/does not support turnoverMinutes, limits on movements/);
  });
});

it.each([
  [undefined, 'late'],
  [{}, 'punctual'],
])('with the windows %j, the %s vessel goes first', async (windows, first) => {
  const calls = [
    call('late', 100, 14, 8, { proForma: at(0), due: at(10) }),
    call('punctual', 100, 14, 8, { proForma: at(14), due: at(40) }),
  ];
  const terminal = { windows, costs: { ...TIME, latePerHour: 3 } };
  expect(
    (await planned(smallScenario({ lengthM: 100 }, calls, { terminal }))).stays[first][1],
  ).toBe(14);
});

it('adopts a stay that lies beyond all that the scenario itself needs', () => {
  const late = { call: 'a', quay: 'Q', positionM: 0, start: at(50), end: at(54) };
  const { assignments } = simplePlan(
    smallScenario({ lengthM: 100 }, [call('a', 100, 0, 4)]),
    'repair',
    [late],
  );
  expect(assignments).toMatchObject([late]);
});
