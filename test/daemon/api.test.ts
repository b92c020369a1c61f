import { get } from 'node:http';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  alternativesSchema,
  callHistoryEntrySchema,
  LIMITS,
  planVersionSchema,
  storedEventSchema,
  terminalStatusSchema,
  versionSummarySchema,
  whatIfSchema,
} from '#contracts';
import { verifyPlan } from '#planning';
import { useDaemon } from '../testing/daemon.js';
import { until } from '../testing/until.js';
import { follow, joinBus } from './testing/bus.js';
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

const daemon = useDaemon();

beforeAll(async () => {
  await setUp(daemon, 'north');
  await planAfter(daemon, 'north', delayed('A', 20, { time: hour(1) }));
  await planAfter(daemon, 'north', delayed('B', 30, { time: hour(2) }));
  await planAfter(daemon, 'north', delayed('A', 40, { time: hour(3) }));
});

/** Follows `next` through pages of one item. */
async function oneByOne(path) {
  const items = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await daemon.get(`${path}&limit=1${cursor && `&cursor=${cursor}`}`);
    items.push(...page.items);
    cursor = page.next;
  }
  return items;
}

test('answers have the published shapes, and each version is valid for its stored scenario', async () => {
  expect(terminalStatusSchema.parse(await daemon.get('/north'))).toMatchObject({
    version: 4,
    lastEvent: 6,
    now: hour(3),
  });
  for (const each of await daemon.list('/north/events')) storedEventSchema.parse(each);
  for (const each of await daemon.list('/north/calls/A/history'))
    callHistoryEntrySchema.parse(each);
  for (const summary of await daemon.list('/north/plans')) {
    const { version, cost } = versionSummarySchema.parse(summary);
    const plan = planVersionSchema.parse(await daemon.get(`/north/plans/${version}`));
    expect(verifyPlan(await daemon.get(`/north/plans/${version}/scenario`), plan)).toMatchObject({
      faults: [],
      cost: cost.total,
    });
  }
  expect(await daemon.get('/north/plan')).toEqual(await daemon.get('/north/plans/4'));
});

test.each([
  ['events', ({ sequence }) => sequence, [1, 2, 3, 4, 5, 6]],
  ['plans', ({ version }) => version, [1, 2, 3, 4]],
  [
    'calls/A/history',
    ({ event, version }) => (event ? `e${event.sequence}` : `v${version}`),
    ['e2', 'v1', 'e4', 'v2', 'e6', 'v4'],
  ],
])('%s pages both ways, without a gap or a repeat', async (list, name, expected) => {
  expect((await oneByOne(`/north/${list}?order=asc`)).map(name)).toEqual(expected);
  expect((await oneByOne(`/north/${list}?order=desc`)).map(name)).toEqual(expected.toReversed());
});

test('the list of terminals pages by id', async () => {
  await setUp(daemon, 'Aaa');
  expect((await oneByOne('?')).map(({ id }) => id)).toEqual(['Aaa', 'north']);
});

test("the plan at an instant goes by the terminal's clock", async () => {
  const versionAt = async (time) => (await daemon.request(`/north/plan?at=${time}`)).body.version;
  expect([
    await versionAt(hour(0.5)),
    await versionAt(hour(1)),
    await versionAt('2025-01-06T11:59:59+09:00'),
  ]).toEqual([1, 2, 3]);
  expect((await daemon.request(`/north/plan?at=${hour(-1)}`)).body).toMatchObject({
    status: 404,
    detail: expect.stringContaining(hour(0)),
  });
});

test('any two versions can be compared, in either direction', async () => {
  const diff = async (path) =>
    (await daemon.get(`/north/plans/${path}`)).changes
      .map(({ call, before, after }) => [call, before?.start, after.start])
      .sort();
  expect((await daemon.get('/north/plans/3/diff')).changes).toEqual(
    (await daemon.get('/north/plans/3')).changes,
  );
  expect(await diff('4/diff?from=1')).toEqual([
    ['A', hour(6), hour(40)],
    ['B', hour(8), hour(30)],
  ]);
  expect(await diff('1/diff?from=2')).toEqual([['A', hour(20), hour(6)]]);
  expect(await diff('2/diff?from=0')).toEqual([
    ['A', undefined, hour(20)],
    ['B', undefined, hour(8)],
  ]);
  expect(await diff('2/diff?from=2')).toEqual([]);
});

test.each([
  ['/south', 404, 'south'],
  ['/a%00b/plan', 404, 'no terminal'],
  ['/%ff', 400, 'decode'],
  ['/north/plans/5', 404, '1 to 4'],
  ['/north/plans/0', 404, '1 to 4'],
  ['/north/plans/99999999999', 404, '1 to 4'],
  ['/north/plans/two', 400, 'two'],
  ['/north/plans/4/diff?from=9', 404, 'version 9'],
  ['/north/plan?at=2025-01-06T01:00', 400, 'offset'],
  ['/north/events?limit=0', 400, 'limit'],
  ['/north/events?cursor=x', 400, 'cursor'],
  ['/north/events?outcome=lost', 400, 'outcome'],
  ['/north/calls/Z/history', 404, '"Z"'],
  ['/north/changes?after=5', 409, 'latest is 4'],
  ['/north/nothing', 404, 'nothing'],
])('%s answers %i', async (path, status, words) => {
  expect(await daemon.request(path)).toMatchObject({
    status,
    body: { status, title: expect.any(String), detail: expect.stringContaining(words) },
  });
});

test('a cursor past the end gives an empty page', async () => {
  for (const list of ['plans', 'events'])
    expect(await daemon.get(`/north/${list}?cursor=9007199254740991`)).toEqual({
      items: [],
      next: null,
    });
});

describe('previews', () => {
  const rowCounts = () =>
    daemon.servers.query(
      'select (select count(*) from events) e, (select count(*) from plan_versions) v',
    );

  test('a what-if gives the changes and their price, and stores nothing', async () => {
    const before = await rowCounts();
    const closure = event('quay.closed', {
      id: 'storm',
      quay: 'Q',
      from: hour(39),
      until: hour(43),
    });
    const { body } = await daemon.request('/north/what-if', { events: [closure] });
    expect(whatIfSchema.parse(body)).toMatchObject({
      baseVersion: 4,
      baseCost: { total: 8 },
      changes: [{ call: 'A' }],
    });
    expect(startOf(body, 'A')).toBe(hour(43));
    expect(body.costDifference).toBeCloseTo(3 + 0.5 + 3 * 0.1);
    expect(await rowCounts()).toEqual(before);
    expect((await daemon.get('/north/scenario')).closures).toEqual([]);
  });

  test('a bad event in a what-if is named', async () => {
    const { body } = await daemon.request('/north/what-if', {
      events: [delayed('A', 9), event('crane.failed', {})],
    });
    expect(body).toMatchObject({ status: 400, errors: [{ path: 'events[1].data.crane' }] });
  });

  test('an alternative can be adopted by its pins', async () => {
    const vessel = { lengthM: 400 };
    await planAfter(daemon, 'choice', [
      configured('choice', { replan: { method: 'fcfs' } }),
      announced('long', 6, { vessel, work: { hours: 30 } }),
      announced('short', 7, { vessel }),
    ]);
    const { body } = await daemon.request('/choice/alternatives', { timeLimitSeconds: 1 });
    const [cheapest] = alternativesSchema.parse(body).items;
    expect(startOf(cheapest, 'short')).toBe(hour(7));
    const adopted = await planAfter(
      daemon,
      'choice',
      cheapest.pins.map((pin) => event('call.pinned', pin)),
    );
    expect([startOf(adopted, 'short'), startOf(adopted, 'long')]).toEqual([hour(7), hour(11)]);
  });
});

describe('server-sent changes', () => {
  test('they resume after a version, or else begin with the next', async () => {
    await setUp(daemon, 'sse');
    await planAfter(daemon, 'sse', delayed('A', 20));
    const [resumed, fresh] = [
      await follow(daemon.url, 'sse', { 'last-event-id': '1' }),
      await follow(daemon.url, 'sse'),
    ];
    await planAfter(daemon, 'sse', delayed('A', 30));
    await until(() => resumed.frames.length === 2 && fresh.frames.length === 1);
    expect(
      [resumed, fresh].map(({ frames }) => frames.map(({ id, body }) => [id, body.data.version])),
    ).toEqual([
      [
        [2, 2],
        [3, 3],
      ],
      [[3, 3]],
    ]);
    [resumed, fresh].forEach((stream) => stream.close());
  });

  test('past the limit a stream is refused, until another closes', async () => {
    const requests = [];
    const open = () =>
      new Promise((resolve) =>
        requests.push(
          get(`${daemon.url}/api/v1/terminals/north/changes`, { agent: false }, (response) =>
            resolve(response.statusCode),
          ).on('error', () => {}),
        ),
      );
    const limit = LIMITS.streams;
    LIMITS.streams = 3;
    try {
      await until(async () => (await open()) === 429);
      expect(requests.length).toBeLessThanOrEqual(4);
      requests[0].destroy();
      await until(async () => (await open()) === 200);
    } finally {
      LIMITS.streams = limit;
      requests.forEach((request) => request.destroy());
    }
  });
});

test('a change too large for NATS is announced as truncated, and is whole over HTTP', async () => {
  const bus = await joinBus(daemon.servers);
  const calls = Array.from({ length: 500 }, (_, index) =>
    announced(`${'船'.repeat(250)}${index}`, index / 2, { work: { hours: 0.5 } }),
  );
  await planAfter(daemon, 'huge', [configured('huge'), ...calls]);
  const [message] = await bus.heard('huge', 'plan.changed').finally(bus.close);
  expect(message.data).toMatchObject({
    version: 1,
    truncated: true,
    changes: [],
    causes: [],
    unplaced: [],
    warnings: [],
  });
  expect((await daemon.get('/huge/plans/1/diff')).changes).toHaveLength(500);

  const stream = await follow(daemon.url, 'huge', { 'last-event-id': '0' });
  const { body } = await until(() => stream.frames[0]).finally(stream.close);
  expect([body.id, body.data.truncated, body.data.changes.length]).toEqual([
    message.id,
    false,
    500,
  ]);
});

test('/docs loads only from the daemon, and every route in its document is served', async () => {
  const page = await fetch(`${daemon.url}/docs`, { headers: { accept: 'text/html' } });
  expect(page.headers.get('content-security-policy')).toMatch(
    /^default-src 'self';.*frame-ancestors 'none'/,
  );
  const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(
    ([, link]) => link,
  );
  expect(links.filter((link) => !/^\/\w/.test(link))).toEqual([]);
  for (const link of links.filter((link) => link.startsWith('/docs')))
    expect((await fetch(daemon.url + link, { method: 'HEAD' })).status).toBe(200);

  const { paths } = await (await fetch(`${daemon.url}/docs`)).json();
  const unserved = [];
  for (const [template, methods] of Object.entries(paths)) {
    for (const method of Object.keys(methods).filter((key) => key === 'get' || key === 'post')) {
      const response = await fetch(daemon.url + template.replace(/\{\w+\}/g, '1'), { method });
      if (/"Cannot (GET|POST) /.test(await response.text())) unserved.push(`${method} ${template}`);
    }
  }
  expect(unserved).toEqual([]);
});

test('metrics tell of lag, latency, solve time, gap, fallbacks and the outbox', async () => {
  const text = await (await fetch(`${daemon.url}/metrics`)).text();
  const lines = [
    'plan_lag_events{terminal="north"} 0',
    'intake_lag_messages 0',
    'event_to_plan_seconds_count [1-9]',
    'solve_seconds_count [1-9]',
    'plan_gap_ratio{terminal="north"} 0',
    'solver_fallbacks_total 0',
    'outbox_depth \\d',
    'server_up{server="nats"} 1',
  ];
  for (const line of lines) expect(text).toMatch(new RegExp(`^fairlead_${line}`, 'm'));
});
