import { describe, expect, it } from 'vitest';
import { at, call, cranes, planned, smallScenario } from '../testing/small-scenario.js';

const berths = (...ranges) =>
  ranges.map(([fromM, toM, depthM], index) => ({ id: `B${index + 1}`, fromM, toM, depthM }));
const moves = (count, minCranes, maxCranes) => ({ moves: count, minCranes, maxCranes });
const berthedAt = (positionM) => ({ berthed: { at: at(-2), quay: 'Q', positionM } });

describe('the quay', () => {
  it('serves the short stay first when only one fits', async () => {
    const plan = await planned(
      smallScenario({ lengthM: 100 }, [call('long', 100, 0, 10), call('short', 100, 1, 2)]),
    );
    expect(plan.stays).toEqual({ short: [0, 1, 3], long: [0, 3, 13] });
    expect(plan.cost).toEqual({ total: 15, waitPerHour: 3, alongsidePerHour: 12 });
  });

  it.each([
    [20, 8],
    [21, 12],
  ])('keeps a clearance of %i m', async (clearanceM, cost) => {
    const plan = await planned(
      smallScenario({ lengthM: 220, clearanceM }, [call('a', 100, 0, 4), call('b', 100, 0, 4)]),
    );
    expect(plan.cost.total).toBe(cost);
  });

  it('uses every metre beside a vessel that is berthed off the grid', async () => {
    const calls = [
      call('in', 100, -2, 9, berthedAt(95)),
      call('fits', 93, 0, 1),
      call('waits', 96, 0, 1),
    ];
    const plan = await planned(smallScenario({ lengthM: 200 }, calls));
    expect([plan.stays.fits, plan.stays.waits[1]]).toEqual([[0, 0, 1], 9]);
  });

  it('spans berths that adjoin, and no gap', async () => {
    const plan = await planned(
      smallScenario({ lengthM: 320, berths: berths([0, 100], [120, 220], [220, 320]) }, [
        call('a', 150, 0, 3),
      ]),
    );
    expect(plan.assignments[0]).toMatchObject({ berth: 'B2', positionM: 120 });
  });

  it('waits for a quick berth when that beats a slow one', async () => {
    const work = { hoursByBerth: { B1: 2, B2: 9 } };
    const plan = await planned(
      smallScenario({ lengthM: 220, berths: berths([0, 100], [120, 220]) }, [
        call('a', 90, 0, work),
        call('b', 90, 0, work),
      ]),
    );
    expect(plan.cost.total).toBe(6);
  });

  it('keeps out of a closure and of shallow water', async () => {
    const quay = { lengthM: 200, berths: berths([0, 100, 10], [100, 200, 14]) };
    const closures = [{ id: 'dredging', quay: 'Q', fromM: 150, from: at(2.5), until: at(4.5) }];
    const plan = await planned(
      smallScenario(quay, [call('deep', 90, 0, 3, { vessel: { draftM: 12 } })], { closures }),
    );
    expect(plan.stays.deep).toEqual([100, 5, 8]);
  });

  it('berths and sails in tide windows, with mooring time', async () => {
    const windows = [2, 14].map((from) => ({ from: at(from), until: at(from + 1), maxDraftM: 16 }));
    const terminal = {
      tide: { anyTimeDraftM: 12, windows },
      mooringMinutes: 20,
      unmooringMinutes: 20,
      costs: { waitPerHour: 2, alongsidePerHour: 1 },
    };
    const plan = await planned(
      smallScenario({ lengthM: 100 }, [call('deep', 100, 0, 3, { vessel: { draftM: 15 } })], {
        terminal,
      }),
    );
    expect(plan.stays.deep).toEqual([0, 2, 14]);
    expect(plan.assignments[0].workEnd).toBe(at(6));
  });

  it('places as many calls as it can before it saves anything', async () => {
    const calls = [call('short', 100, 0, 1), call('long', 100, 0, 50, { deadline: at(50) })];
    expect((await planned(smallScenario({ lengthM: 100 }, calls))).stays).toEqual({
      long: [0, 0, 50],
      short: [0, 50, 51],
    });
  });

  it.each([
    [
      call('a', 100, 0, 1, { vessel: { draftM: 15.8 } }),
      'draft 15.8 m is more than the deepest berth, 14 m',
    ],
    [call('a', 400, 0, 1), 'length 400 m does not fit'],
    [call('a', undefined, 0, 1), 'give vessel.lengthM'],
    [call('a', 100, 0, 5, { deadline: at(4) }), 'it needs 5 h alongside'],
    [call('a', 100, 0, moves(10, 2, 2)), 'it needs 2 cranes'],
  ])('says why a call has no place: %#', async (unplaceable, reason) => {
    const plan = await planned(
      smallScenario({ lengthM: 300, depthM: 14, cranes: cranes(1) }, [unplaceable]),
    );
    expect(plan.unplaced).toEqual([{ call: 'a', reason: expect.stringContaining(reason) }]);
  });

  it('gives a bound for a plan that has to leave a call out', async () => {
    const calls = [
      call('a', 100, 0, 4, { deadline: at(4) }),
      call('b', 100, 0, 3, { deadline: at(4) }),
      call('c', 100, 0, 2),
    ];
    const plan = await planned(smallScenario({ lengthM: 100 }, calls));
    expect(plan).toMatchObject({ unplaced: [{ call: 'a' }], cost: { total: 8 }, optimal: false });
    expect(plan.bound).toBeGreaterThan(5);
  });
});

describe('cranes', () => {
  it('hands cranes over when a vessel is done', async () => {
    const plan = await planned(
      smallScenario({ lengthM: 200, cranes: cranes(3) }, [
        call('a', 100, 0, moves(40, 1, 2)),
        call('b', 100, 0, moves(80, 1, 3)),
      ]),
    );
    expect([plan.stays.a[2], plan.stays.b[2]]).toEqual([2, 4]);
  });

  it('works around a crane that is stuck', async () => {
    const outages = [{ crane: 'QC2', blocksAtM: 100 }];
    const plan = await planned(
      smallScenario(
        { lengthM: 300, cranes: cranes(4) },
        [call('a', 60, -2, moves(40, 1, 4), berthedAt(0))],
        { outages },
      ),
    );
    expect(plan.shiftsOf('a')).toEqual([[0, 4, 'QC1']]);
  });

  it('levels the counts where crane-hours cost and time does not', async () => {
    const terminal = { craneInterference: 0.5, costs: { perCraneHour: 1, latePerHour: 100 } };
    const plan = await planned(
      smallScenario(
        { lengthM: 100, cranes: cranes(4) },
        [call('a', 100, 0, moves(42, 1, 4), { due: at(3) })],
        { terminal },
      ),
    );
    expect(plan.cost).toEqual({ total: 6, perCraneHour: 6 });
  });

  it('keeps each crane on its vessel while a neighbour comes and goes', async () => {
    const calls = [
      call('stays', 100, -2, moves(160, 2, 2), berthedAt(100)),
      call('visits', 100, 3, moves(60, 3, 3), { pin: { quay: 'Q', positionM: 0 } }),
    ];
    const plan = await planned(smallScenario({ lengthM: 400, cranes: cranes(6) }, calls));
    expect(plan.shiftsOf('stays')).toEqual([[0, 8, 'QC4', 'QC5']]);
  });

  it("keeps the previous plan's cranes, however odd", async () => {
    const previous = [
      {
        call: 'a',
        quay: 'Q',
        positionM: 0,
        start: at(0),
        cranes: [{ from: at(0), until: at(2), ids: ['QC2', 'QC5'] }],
      },
    ];
    const plan = await planned(
      smallScenario({ lengthM: 400, cranes: cranes(6) }, [call('a', 100, 0, moves(40, 1, 2))], {
        previous,
      }),
    );
    expect(plan.shiftsOf('a')).toEqual([[0, 2, 'QC2', 'QC5']]);
  });

  it('strands a berthed vessel that no crane will reach', async () => {
    const plan = await planned(
      smallScenario(
        { lengthM: 100, cranes: cranes(1) },
        [call('a', 100, -2, moves(10, 1, 1), berthedAt(0))],
        {
          outages: [{ crane: 'QC1' }],
        },
      ),
    );
    expect(plan.stays.a).toEqual([0, -2, 336]);
    expect(plan.warnings).toMatchObject([{ code: 'stranded', call: 'a' }]);
  });
});

describe('facts, pins and the previous plan', () => {
  it('keeps berthed vessels that overlap, and warns', async () => {
    const plan = await planned(
      smallScenario({ lengthM: 200 }, [
        call('a', 100, -2, 2, berthedAt(0)),
        call('b', 100, -2, 5, berthedAt(50)),
        call('c', 100, 0, 1),
      ]),
    );
    expect(plan.stays.c[1]).toBe(5);
    expect(plan.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('on top of b, by 50 m'),
      expect.stringContaining('on top of a, by 50 m'),
    ]);
  });

  it('pins only the time, or only the place', async () => {
    const calls = [
      call('timed', 100, 0, 4, { pin: { start: at(1) } }),
      call('placed', 100, 0, 4, { pin: { quay: 'Q', positionM: 0 } }),
    ];
    const plan = await planned(smallScenario({ lengthM: 200 }, calls));
    expect(plan.stays).toEqual({ timed: [100, 1, 5], placed: [0, 0, 4] });
    expect(plan.warnings).toEqual([]);
  });

  it('lets the first of two colliding pins win, and names it', async () => {
    const pin = { quay: 'Q', positionM: 0, start: at(2) };
    const plan = await planned(
      smallScenario({ lengthM: 300 }, [
        call('first', 100, 0, 4, { pin }),
        call('second', 100, 0, 4, { pin }),
      ]),
    );
    expect(plan.stays).toEqual({ first: [0, 2, 6], second: [0, 6, 10] });
    expect(plan.warnings).toEqual([
      {
        code: 'pin-broken',
        call: 'second',
        message: 'The pinned start of second is set aside: it collides with first (pinned first).',
      },
    ]);
  });

  it('slows one pinned call so that another pin can hold', async () => {
    const pinned = (id, positionM) =>
      call(id, 100, 0, moves(80, 2, 4), { pin: { quay: 'Q', positionM, start: at(0) } });
    const plan = await planned(
      smallScenario({ lengthM: 200, cranes: cranes(4) }, [pinned('a', 0), pinned('b', 100)]),
      { iterations: 1e9 },
    );
    expect(plan.warnings).toEqual([]);
    expect(plan.solver.iterations).toBeLessThan(1000);
  });

  it('returns at once with no calls', async () => {
    expect(await planned(smallScenario({ lengthM: 100 }, []), { iterations: 1e9 })).toMatchObject({
      optimal: true,
      solver: { iterations: 0 },
    });
  });

  it.each([
    [4, 3],
    [2, 0],
  ])('moves a vessel only if that pays for a change of %i', async (perChange, start) => {
    const terminal = { costs: { waitPerHour: 1, perChange } };
    const previous = [{ call: 'a', quay: 'Q', positionM: 50, start: at(3) }];
    const plan = await planned(
      smallScenario({ lengthM: 200 }, [call('a', 100, 0, 2)], { terminal, previous }),
    );
    expect(plan.stays.a[1]).toBe(start);
  });

  it('serves in order of arrival under fcfs', async () => {
    const plan = await planned(
      smallScenario({ lengthM: 100 }, [call('short', 100, 1, 2), call('long', 100, 0, 10)]),
      { method: 'fcfs' },
    );
    expect(plan.stays).toEqual({ long: [0, 0, 10], short: [0, 10, 12] });
  });
});
