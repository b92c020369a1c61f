import { once } from 'node:events';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { LIMITS } from '#contracts';
import { verifyPlan } from '#planning';
import { UnsupportedScenarioError } from '#solver';
import { startTestDaemon } from '../testing/daemon.js';
import { useServers } from '../testing/servers.js';
import { until } from '../testing/until.js';
import {
  announced,
  configured,
  delayed,
  event,
  hour,
  planAfter,
  setUp,
  startOf,
} from './testing/events.js';
import { ScriptedPool } from './testing/scripted-pool.js';

const servers = useServers();
let daemon;
let pool;
let databaseUrl;

function useScriptedDaemon(settings = {}, poolOptions = {}) {
  beforeAll(async () => {
    pool = new ScriptedPool(poolOptions);
    databaseUrl = await servers.createDatabase();
    daemon = await startTestDaemon({ ...servers, databaseUrl }, settings, { pool });
  });
  afterAll(() => daemon.close());
}

afterEach(() => void vi.useRealTimers());

/** Longer than any test waits, so a plan that appears did not wait for it. */
const NEVER_MS = 600_000;

describe('replans', () => {
  useScriptedDaemon();

  test('an event that arrives during a solve is in the next plan, and the other vessel stays put', async () => {
    await setUp(daemon, 'busy');
    const solve = pool.hold('busy');
    await daemon.send('busy', delayed('A', 20));
    await solve.begun();
    await daemon.send('busy', delayed('A', 30));
    solve.release();
    await daemon.caughtUp('busy', 5);

    const versions = [await daemon.get('/busy/plans/2'), await daemon.get('/busy/plans/3')];
    expect(versions).toMatchObject([
      { causes: [{ sequence: 4 }], changes: [{ call: 'A', after: { start: hour(20) } }] },
      { causes: [{ sequence: 5 }], changes: [{ call: 'A', after: { start: hour(30) } }] },
    ]);
  });

  test.each([
    ['crane.failed', { crane: 'K1' }],
    ['quay.closed', { id: 'works', quay: 'Q', until: hour(1) }],
    ['limit.set', { id: 'wind', on: 'cranes', count: 0, until: hour(1) }],
  ])('%s skips the wait that other events sit out', async (type, data) => {
    const id = type.replace('.', '-');
    await daemon.send(id, [
      configured(id, { replan: { quietMs: NEVER_MS, maxWaitMs: NEVER_MS } }),
      announced('A', 6),
    ]);
    await setUp(daemon, `after-${id}`);
    expect(await daemon.get(`/${id}`)).toMatchObject({ version: 0, plannedThrough: 0 });
    expect((await planAfter(daemon, id, event(type, data))).causes).toHaveLength(3);
  });

  test('a failure cuts short the solve that is under way', async () => {
    await setUp(daemon, 'cut');
    const solve = pool.hold('cut', { untilCut: true });
    await daemon.send('cut', announced('C', 30, { work: { moves: 100, maxCranes: 2 } }));
    await solve.begun();
    const plan = await planAfter(daemon, 'cut', event('crane.failed', { crane: 'K1' }));
    expect(
      plan.assignments.find(({ call }) => call === 'C').cranes.flatMap(({ ids }) => ids),
    ).toEqual(['K2']);
  });

  test('a stream that never goes quiet still gets plans', async () => {
    await setUp(daemon, 'endless', { replan: { quietMs: NEVER_MS, maxWaitMs: 100 } });
    let eta = 20;
    await until(
      async () =>
        (await daemon.send('endless', delayed('A', eta++))) &&
        (await daemon.get('/endless')).version >= 3,
    );
    expect(startOf(await planAfter(daemon, 'endless', delayed('A', 15)), 'A')).toBe(hour(15));
  });

  test('a terminal with an endless solve does not starve another', async () => {
    const solve = pool.hold('greedy', { untilCut: true });
    await daemon.send('greedy', [configured('greedy'), announced('A', 6)]);
    await solve.begun();
    expect((await setUp(daemon, 'modest')).version).toBe(1);
    expect((await daemon.caughtUp('greedy')).version).toBe(1);
  });

  test('events with no news are considered without a solve', async () => {
    await setUp(daemon, 'same');
    const asked = pool.asked.length;
    expect((await planAfter(daemon, 'same', delayed('A', 6))).version).toBe(1);
    expect(
      pool.asked.slice(asked).filter(({ scenario }) => scenario.terminal.id === 'same'),
    ).toEqual([]);
  });

  const overlapping = async ({ solve }) => {
    const plan = await solve();
    return {
      ...plan,
      assignments: plan.assignments.map((assignment) => ({ ...assignment, positionM: 0 })),
    };
  };
  test.each([
    ['throws', () => Promise.reject(new Error('a worker died'))],
    ['lies', overlapping],
  ])(
    'when the solver %s, a valid repair goes out with a warning, which the next good solve clears',
    async (id, script) => {
      await setUp(daemon, id);
      pool.next(id, script);
      const plan = await planAfter(daemon, id, delayed('A', 7));
      expect([startOf(plan, 'A'), plan.warnings.map(({ code }) => code)]).toEqual([
        hour(7),
        ['solver-fallback'],
      ]);
      expect(verifyPlan(await daemon.get(`/${id}/plans/2/scenario`), plan).faults).toEqual([]);
      expect(await (await fetch(`${daemon.url}/metrics`)).text()).toMatch(
        /^fairlead_solver_fallbacks_total [1-9]/m,
      );
      expect((await planAfter(daemon, id, delayed('A', 20))).warnings).toEqual([]);
    },
  );

  test('replan.method picks the method, and auto stands in where that cannot cope', async () => {
    expect((await setUp(daemon, 'method', { replan: { method: 'vns' } })).solver.method).toBe(
      'vns',
    );
    pool.next('method', () =>
      Promise.reject(new UnsupportedScenarioError('vns cannot handle tides.')),
    );
    expect(await planAfter(daemon, 'method', delayed('A', 20))).toMatchObject({
      solver: { method: 'auto' },
      warnings: [{ code: 'method-unsupported', message: expect.stringContaining('tides') }],
    });
  });

  test('past the limit on previews, one more is refused at once', async () => {
    await setUp(daemon, 'curious');
    const solve = pool.hold('curious');
    const ask = () => daemon.request('/curious/what-if', { events: [delayed('A', 20)] });
    const first = ask();
    await solve.begun();
    const others = Array.from({ length: LIMITS.whatIfs }, ask);
    expect((await Promise.race(others)).status).toBe(429);
    solve.release();
    expect(
      (await Promise.all([first, ...others])).filter(({ status }) => status === 200),
    ).toHaveLength(LIMITS.whatIfs);
  });

  test('a terminal that is too large says so, backs off, can be read, and is planned once mended', async () => {
    const cranes = Array.from({ length: 100 }, (_, index) => ({ id: `K${index}` }));
    const huge = { slotMinutes: 1, quays: [{ id: 'Q', lengthM: 10_000, gridM: 1, cranes }] };
    const calls = Array.from({ length: 200 }, (_, index) =>
      announced(`C${index}`, index, { work: { moves: 100_000, maxCranes: 30 } }),
    );
    await daemon.send('huge', [configured('huge', huge), ...calls]);
    const { cannotPlan } = await until(async () => {
      const status = await daemon.get('/huge');
      const { since, retryAt } = status.cannotPlan;
      return Date.parse(retryAt) - Date.parse(since) >= 3000 && status;
    });
    expect(cannotPlan.reason).toMatch(/too large to plan.*Raise slotMinutes or gridM/);
    expect(pool.asked.filter(({ scenario }) => scenario.terminal.id === 'huge')).toEqual([]);
    expect((await daemon.get('/huge/scenario')).calls).toHaveLength(200);
    expect((await daemon.request('/huge/what-if', { events: [] })).status).toBe(400);
    expect((await daemon.request('/huge/alternatives', {})).status).toBe(400);
    expect((await setUp(daemon, 'beside-huge')).version).toBe(1);

    const cancelled = calls.map(({ data }) => event('call.cancelled', { call: data.id }));
    await planAfter(daemon, 'huge', [configured('huge'), ...cancelled, announced('A', 6)]);
    expect((await daemon.get('/huge')).cannotPlan).toBeUndefined();
  });

  test('a retired terminal is not replanned', async () => {
    await setUp(daemon, 'gone');
    await daemon.send('gone', [event('terminal.retired', {}), delayed('A', 20)]);
    expect((await daemon.caughtUp('gone', 5)).version).toBe(1);
  });

  const setClock = (hours) =>
    vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(hour(hours)), shouldAdvanceTime: true });

  test('on the wall clock, time alone brings a call into the horizon, and makes a vessel overdue', async () => {
    setClock(0);
    const first = await planAfter(daemon, 'wall', [
      configured('wall', { clock: 'wall', horizonHours: 10 }),
      announced('A', 6),
      announced('B', 12),
    ]);
    expect(first.assignments).toHaveLength(1);
    const version = (number) => until(() => daemon.get(`/wall/plans/${number}`));

    vi.setSystemTime(hour(2));
    expect(await version(2)).toMatchObject({ causes: [], changes: [{ call: 'B', kind: 'added' }] });
    vi.setSystemTime(hour(7.2));
    const overdue = await version(3);
    expect([startOf(overdue, 'A'), overdue.warnings]).toMatchObject([
      hour(7),
      [{ code: 'overdue', call: 'A' }],
    ]);
  });

  test('time alone also brings a terminal its first plan', async () => {
    setClock(0);
    await daemon.send('early', [
      configured('early', { clock: 'wall', horizonHours: 10 }),
      announced('A', 12),
    ]);
    expect((await daemon.caughtUp('early', 2)).version).toBe(0);
    vi.setSystemTime(hour(2));
    expect(startOf(await until(() => daemon.get('/early/plan')), 'A')).toBe(hour(12));
  });

  test('when the system clock steps back, nothing stalls and the later report still wins', async () => {
    setClock(5);
    await setUp(daemon, 'stepped', { clock: 'wall' });
    await daemon.send('stepped', delayed('A', 20));
    vi.setSystemTime(hour(1));
    const plan = await planAfter(daemon, 'stepped', delayed('A', 30));
    expect(startOf(plan, 'A')).toBe(hour(30));
    expect((await daemon.get(`/stepped/plan?at=${hour(5.5)}`)).version).toBe(plan.version);
  });

  test('a report dated far ahead is refused, and an ETA in the past berths in the slot in progress', async () => {
    setClock(5.2);
    await setUp(daemon, 'ahead', { clock: 'wall' });
    expect(
      (await daemon.request('/ahead/events', delayed('A', 90, { time: hour(7) }))).status,
    ).toBe(400);
    expect(
      startOf(await planAfter(daemon, 'ahead', announced('C', 1, { work: { hours: 0.5 } })), 'C'),
    ).toBe(hour(5));
  });
});

describe('a search that ignores its cut', () => {
  useScriptedDaemon({}, { spares: 1 });

  test('holds up no other terminal', async () => {
    const solve = pool.hold('stuck');
    await daemon.send('stuck', [configured('stuck'), announced('A', 6)]);
    await solve.begun();
    expect((await setUp(daemon, 'free')).version).toBe(1);
    expect((await daemon.get('/stuck')).version).toBe(0);
    solve.release();
  });
});

describe('the background run', () => {
  useScriptedDaemon({ backgroundSeconds: 120 });

  /**
   * The fast plan is first come, first served: a vessel that stays `longHours` goes before one that
   * stays four.
   */
  function startPoorly(id, longHours, others = [], replan = {}) {
    const vessel = { lengthM: 400 };
    pool.next(id, ({ solve }) => solve({ method: 'fcfs' }));
    return planAfter(daemon, id, [
      configured(id, { replan }),
      announced('long', 6, { vessel, work: { hours: longHours } }),
      announced('short', 6.5, { vessel }),
      ...others,
    ]);
  }

  /** Background runs take turns on the one thread, so those before this one's are over. */
  async function afterBackgroundRuns(id) {
    await startPoorly(`after-${id}`, 30);
    await until(() => daemon.get(`/after-${id}/suggestion`));
  }

  test('a better plan is only suggested, outlasts a report that changes nothing, and can be adopted', async () => {
    await startPoorly('calm', 30);
    await until(() => daemon.get('/calm/suggestion'));
    const same = await planAfter(daemon, 'calm', delayed('short', 7, { time: hour(1) }));
    const suggestion = await daemon.get('/calm/suggestion');
    expect([same.version, suggestion.baseVersion]).toEqual([1, 1]);
    expect(startOf(suggestion, 'short')).toBe(hour(7));
    expect(verifyPlan(suggestion.scenario, suggestion).faults).toEqual([]);
    expect(suggestion.costDifference).toBeCloseTo(-19.6);

    const replica = await startTestDaemon({ ...servers, databaseUrl });
    const theirs = await replica.get('/calm/suggestion').finally(replica.close);
    expect(theirs.assignments).toEqual(suggestion.assignments);

    const { assignments } = suggestion;
    const adopted = await planAfter(daemon, 'calm', event('plan.adopted', { assignments }));
    expect(adopted).toMatchObject({ version: 2, assignments, warnings: [] });
    expect((await daemon.request('/calm/suggestion')).status).toBe(404);
  });

  test('the next search starts from the suggestion', async () => {
    await startPoorly('head-start', 30);
    await until(() => daemon.get('/head-start/suggestion'));
    pool.next('head-start', ({ solve }) => solve({ iterations: 0 }));
    const plan = await planAfter(daemon, 'head-start', announced('third', 100));
    expect(startOf(plan, 'short')).toBe(hour(6.5));
  });

  test('even told to publish, it leaves alone a plan that a planner has chosen', async () => {
    await startPoorly('chosen', 30, [], { improvements: 'publish' });
    await until(() => daemon.get('/chosen/plans/2'));
    await planAfter(daemon, 'chosen', event('plan.adopted', { version: 1 }));
    expect((await until(() => daemon.get('/chosen/suggestion'))).baseVersion).toBe(3);
    expect(startOf(await daemon.get('/chosen/plan'), 'long')).toBe(hour(6));
  });

  test('told to, it publishes a better plan, priced with its changes, and appends the bound beside the first', async () => {
    await startPoorly('poor', 30, [], { improvements: 'publish' });
    const better = await until(() => daemon.get('/poor/plans/2'));
    expect(better).toMatchObject({ causes: [], cost: { perChange: 1 } });
    expect(startOf(better, 'short')).toBe(hour(6.5));
    expect(verifyPlan(await daemon.get('/poor/plans/2/scenario'), better).faults).toEqual([]);
    const first = await daemon.get('/poor/plans/1');
    expect(first).toMatchObject({ cost: { total: 63.5 }, bound: 38.5, optimal: false });
    expect(first.figures.gap).toBeCloseTo(25 / 63.5);
    expect((await daemon.list('/poor/plans'))[0].bound).toBe(38.5);
  });

  test.each([
    ['costs more to change than it saves', 'churn', 6, []],
    [
      'saves less than 1%',
      'slight',
      30,
      [announced('huge', 100, { work: { hours: 300 }, costs: { alongsidePerHour: 10 } })],
    ],
  ])('it keeps to itself a plan that %s', async (_, id, longHours, others) => {
    const { cost } = await startPoorly(id, longHours, others);
    await until(
      async () => (await daemon.get(`/${id}/plans/1`)).bound >= cost.total - (longHours - 5) - 1e-6,
      'the proof',
    );
    await afterBackgroundRuns(id);
    expect((await daemon.get(`/${id}`)).version).toBe(1);
    expect((await daemon.request(`/${id}/suggestion`)).status).toBe(404);
  });

  test('it gives way to another terminal, takes up its work again, and gives way to a new event', async () => {
    const signals = [];
    const endless = async ({ options, solve }) => {
      signals.push(options.signal);
      if (!options.signal.aborted) await once(options.signal, 'abort');
      return solve();
    };
    const starting = startPoorly('yielding', 30);
    pool.next('yielding', endless);
    pool.next('yielding', endless);
    await starting;
    await until(() => signals.length === 1);
    await setUp(daemon, 'neighbour');
    await until(() => signals.length === 2);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
    await planAfter(daemon, 'yielding', delayed('short', 50));
    expect(signals[1].aborted).toBe(true);
  });
});
