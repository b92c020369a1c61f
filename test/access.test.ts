import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addToken, revokeToken } from '#daemon';
import { startTestDaemon, useDaemon } from './testing/daemon.js';
import { httpClient } from './testing/http-client.js';
import { runFairlead } from './testing/processes.js';
import { makeTempFolder, removeFolder } from './testing/servers.js';
import { nthDelay, tinyTerminal } from './testing/tiny-terminal.js';
import { until } from './testing/until.js';

const folder = makeTempFolder();
afterAll(() => removeFolder(folder));

/** Unlike `fetch`, this sends the path and the Host header as they are given. */
const statusOf = (url, path, headers = {}, body = undefined) =>
  new Promise((resolve, reject) => {
    const options = {
      path,
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...headers },
      agent: false,
    };
    request(url, options, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(body && JSON.stringify(body));
  });

describe('without tokens', () => {
  const daemon = useDaemon({ allowedHosts: 'plan.example' });
  const EVENTS = '/api/v1/terminals/north/events';
  beforeAll(() => daemon.send('north', tinyTerminal('north')));

  test('its own page and programs are planners', async () => {
    expect(await (await fetch(`${daemon.url}/api/v1/access`)).json()).toEqual({ role: 'planner' });
    expect(await statusOf(daemon.url, EVENTS, { origin: daemon.url })).toBe(200);
    expect(
      await statusOf(daemon.url, EVENTS, { host: 'localhost:9', origin: 'http://localhost:9' }),
    ).toBe(200);
    expect(
      await statusOf(daemon.url, EVENTS, { host: 'plan.example', origin: 'https://plan.example' }),
    ).toBe(200);
  });

  test.each([
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:9' },
    { origin: 'null' },
    { host: 'other.example', origin: 'http://other.example' },
    { host: '127.0.0.1.other.example' },
  ])('another site can neither post nor read: %j', async (headers) => {
    expect(await statusOf(daemon.url, EVENTS, headers, nthDelay(1))).toBe(403);
    expect(await statusOf(daemon.url, EVENTS, headers)).toBe(403);
    expect((await daemon.get('/north')).lastEvent).toBe(3);
  });

  test('it refuses to listen beyond loopback', async () => {
    await expect(startTestDaemon(daemon.servers, { httpHost: '0.0.0.0' })).rejects.toThrow(
      'Refusing to listen on 0.0.0.0 without tokens',
    );
  });
});

describe('with tokens', () => {
  const tokensFile = join(folder, 'tokens.json');
  const admin = addToken(tokensFile, { name: 'admin', role: 'planner' });
  const northPlanner = addToken(tokensFile, {
    name: 'north desk',
    role: 'planner',
    terminals: ['north'],
  });
  const reader = addToken(tokensFile, { name: 'audit', role: 'reader' });
  const daemon = useDaemon({ tokensFile });
  const bearer = (token) => ({ authorization: `Bearer ${token}` });
  const as = (token) => httpClient(daemon.url, bearer(token));

  beforeAll(async () => {
    for (const terminal of ['north', 'south']) {
      await as(admin).send(terminal, tinyTerminal(terminal));
      await as(admin).caughtUp(terminal);
    }
  });

  test.each([
    '/api/v1/terminals',
    '/API/V1/Terminals/north/plan/',
    '/api/v1/terminals/north/changes',
    '/api/v1/access',
    '/metrics',
  ])('%s needs a known token', async (path) => {
    expect(await statusOf(daemon.url, path)).toBe(401);
    expect(await statusOf(daemon.url, path, bearer('flt_guess'))).toBe(401);
    expect(await statusOf(daemon.url, path, bearer(reader))).toBe(200);
  });

  test.each(['/', '/docs', '/healthz', '/readyz'])('%s needs none', async (path) => {
    expect(await statusOf(daemon.url, path)).toBe(200);
  });

  test('a reader may preview but not report', async () => {
    expect((await as(reader).request('/north/what-if', { events: [nthDelay(1)] })).status).toBe(
      200,
    );
    const refusal = await as(reader).request('/north/events', nthDelay(1));
    expect(refusal).toMatchObject({
      status: 403,
      body: { detail: expect.stringContaining('role planner') },
    });
  });

  test('every route is held to the role that the OpenAPI document gives it', async () => {
    const { paths } = await (await fetch(`${daemon.url}/docs/openapi.json`)).json();
    const operations = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
    );
    const refusal = async ({ path, method }, token) => {
      const url = daemon.url + path.replace('{terminal}', 'south').replace(/\{\w+\}/g, '1');
      // A body that is not JSON shows that the guard comes before the parser.
      const headers = { ...bearer(token), 'content-type': 'application/json' };
      const response = await fetch(url, { method, headers, body: method === 'post' ? '{' : null });
      await response.body.cancel();
      return [401, 403].includes(response.status) ? response.status : 'let in';
    };
    const guarded = operations.filter(({ security }) => !security);
    expect(operations.filter(({ security }) => security).map(({ path }) => path)).toEqual([
      '/healthz',
      '/readyz',
    ]);
    for (const operation of guarded) {
      const { path, method, description } = operation;
      const stores = method === 'post' && !/what-if|alternatives/.test(path);
      const isFiltered = ['/api/v1/terminals', '/api/v1/access'].includes(path);
      expect(description, path).toBe(stores ? 'Role: planner' : 'Role: reader');
      expect(await refusal(operation, 'flt_unknown'), path).toBe(401);
      expect(await refusal(operation, reader), path).toBe(stores ? 403 : 'let in');
      expect(await refusal(operation, northPlanner), path).toBe(isFiltered ? 'let in' : 403);
    }
  });

  test("an event is stored with its token's name", async () => {
    await as(northPlanner).send('north', { ...nthDelay(2), sentBy: 'admin' });
    expect((await as(reader).list('/north/events')).at(-1)).toMatchObject({
      id: 'delay-2',
      sentBy: 'north desk',
    });
  });

  test('a token for one terminal finds no way to another', async () => {
    expect((await as(northPlanner).list('/')).map(({ id }) => id)).toEqual(['north']);
    for (const terminal of ['south', '%73outh', 'north%2F..%2Fsouth', 'NORTH']) {
      expect(
        await statusOf(daemon.url, `/api/v1/terminals/${terminal}/plan`, bearer(northPlanner)),
      ).toBe(403);
    }
    expect(
      await statusOf(daemon.url, '/api/v1/terminals/north/../south/plan', bearer(northPlanner)),
    ).toBe(404);
    expect(await statusOf(daemon.url, '/metrics', bearer(northPlanner))).toBe(403);
    expect((await as(northPlanner).request('/south/events', nthDelay(1))).status).toBe(403);
  });

  test('a token works once it is added, and revoking it ends its stream', async () => {
    const token = (
      await runFairlead([
        'token',
        'add',
        'visitor',
        '--role',
        'reader',
        '--tokens-file',
        tokensFile,
      ])
    ).stdout.trim();
    await until(() => as(token).get('/north'));
    const stream = await fetch(`${daemon.url}/api/v1/terminals/north/changes`, {
      headers: bearer(token),
    });
    revokeToken(tokensFile, 'visitor');
    await expect(stream.text()).rejects.toThrow();
    expect((await as(token).request('/north')).status).toBe(401);
  });
});

test('a tokens file that is not valid stops the start, and is not quoted', async () => {
  const file = join(folder, 'pasted.json');
  writeFileSync(file, 'hunter2');
  const { code, stderr } = await runFairlead([
    'serve',
    '--tokens-file',
    file,
    '--data-dir',
    folder,
    '--http-port=0',
    '--nats-port=0',
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('is not JSON')]);
  expect(stderr).not.toContain('hunter2');
});
