import { expect, test } from 'vitest';
import { FairleadClient } from '#client';
import * as contracts from '#contracts';
import { useDaemon } from './testing/daemon.js';
import { startProxy } from './testing/tcp-proxy.js';
import { nthDelay, tinyTerminal } from './testing/tiny-terminal.js';
import { until } from './testing/until.js';

const daemon = useDaemon();

async function plannedTerminal(id, url = daemon.url) {
  const terminal = new FairleadClient({ url }).terminal(id);
  await terminal.send(tinyTerminal(id));
  await daemon.caughtUp(id, 3);
  return terminal;
}

test('every answer has the shape that the OpenAPI document promises', async () => {
  const terminal = await plannedTerminal('shapes');
  const client = new FairleadClient({ url: `${daemon.url}/` });
  const receipt = await terminal.send(nthDelay(1));
  await daemon.caughtUp('shapes', 4);
  await terminal.approve(2, { note: 'fine' });
  const answers = {
    receipt,
    access: await client.access(),
    terminalStatus: (await client.terminals()).items[0],
    storedEvent: (await terminal.events({ order: 'desc', limit: 2, outcome: 'applied' })).items[1],
    planVersion: await terminal.plan(),
    versionSummary: (await terminal.versions()).items[0],
    scenario: await terminal.scenario({ version: 1 }),
    diff: await terminal.diff(1, 2),
    callHistoryEntry: (await terminal.callHistory('A', { order: 'desc' })).items[0],
    whatIf: await terminal.whatIf([nthDelay(2)]),
    alternatives: await terminal.alternatives({ timeLimitSeconds: 0.1 }),
    terminal: await terminal.settings(),
    callRecord: await terminal.call('A'),
    approvedPlan: await terminal.approved(),
    approval: (await terminal.approvals()).items[0],
    undo: await terminal.prepareUndo(4),
    performance: await terminal.performance(),
    problemDetails: await terminal.plan({ version: 9 }).catch(({ problem }) => problem),
  };
  for (const [name, answer] of Object.entries(answers))
    expect(contracts[`${name}Schema`].parse(answer), name).toEqual(answer);
  expect([
    answers.storedEvent.id,
    answers.planVersion.version,
    answers.problemDetails.status,
  ]).toEqual(['delay-1', 2, 404]);
  expect(answers.diff.changes[0]).toMatchObject({ call: 'A', cause: { code: 'delayed' } });
});

test('every GET route of the OpenAPI document is served', async () => {
  await (await plannedTerminal('routes')).approve(1);
  const values = { terminal: 'routes', version: 1, sequence: 2, call: 'A', file: 'plan.csv' };
  const { paths } = await (await fetch(`${daemon.url}/docs/openapi.json`)).json();
  for (const [path, { get }] of Object.entries(paths).filter(
    ([path, methods]) => methods.get && !path.endsWith('/suggestion'),
  )) {
    const response = await fetch(
      daemon.url + path.replaceAll(/\{(\w+)\}/g, (_, name) => values[name]),
    );
    await response.body.cancel();
    expect(response.status, path).toBe(200);
    expect(Object.keys(get.responses['2XX'].content), path).toContain(
      response.headers.get('content-type').split(';')[0],
    );
  }
});

test('the document shows the parameters that a route checks', async () => {
  const { paths, components } = await (await fetch(`${daemon.url}/docs/openapi.json`)).json();
  const base = '/api/v1/terminals/{terminal}';
  expect(paths[`${base}/changes`].get.parameters).toMatchObject([
    { name: 'terminal', in: 'path', required: true },
    { name: 'after', in: 'query', required: false, schema: { type: 'integer', minimum: 0 } },
  ]);
  expect(await daemon.request('/any/changes?after=-1')).toMatchObject({
    status: 400,
    body: { errors: [{ path: 'after' }] },
  });
  expect(components.schemas.WhatIfRequest.properties.events.items).toEqual({
    $ref: '#/components/schemas/Event',
  });
  const references = JSON.stringify({ paths, components }).match(
    /(?<=#\/components\/schemas\/)\w+/g,
  );
  expect(references.filter((name) => !components.schemas[name])).toEqual([]);
});

test('the calls are listed with their total work, beyond the horizon too, until they are cancelled', async () => {
  const terminal = await plannedTerminal('calls');
  await terminal.send(nthDelay(30));
  await terminal.revise('B', { work: { moves: 300 }, line: 'Azure' });
  await daemon.caughtUp('calls', 5);
  expect((await terminal.plan()).assignments.map(({ call }) => call)).toEqual(['B']);
  const first = await terminal.calls({ limit: 1 });
  const second = await terminal.calls({ cursor: first.next });
  expect([...first.items, ...second.items]).toMatchObject([
    { call: { id: 'A', eta: nthDelay(30).data.eta }, status: 'expected' },
    { call: { id: 'B', line: 'Azure', work: { moves: 300, maxCranes: 2 } } },
  ]);
  await terminal.send({ id: 'off', type: 'call.cancelled', data: { call: 'A' } });
  expect((await terminal.calls()).items).toHaveLength(1);
  expect((await terminal.call('A')).status).toBe('cancelled');
});

test('an id that comes again with other content shows in the receipt and the status', async () => {
  const terminal = await plannedTerminal('reused');
  const [{ repeat, conflict }] = (await terminal.send({ ...nthDelay(1), id: 'call-A' })).items;
  expect([repeat, conflict]).toEqual([true, expect.stringContaining('"call-A"')]);
  expect(await terminal.status()).toMatchObject({
    lastEvent: 3,
    conflicts: { count: 1, reason: conflict },
  });
});

test('changes come once each and in order across a broken connection, until the signal aborts', async () => {
  const proxy = await startProxy(daemon.url);
  const terminal = await plannedTerminal('breaks', proxy.url);
  const [versions, connected, stop] = [[], [], new AbortController()];
  const following = (async () => {
    const options = {
      after: 0,
      signal: stop.signal,
      onConnection: (state) => connected.push(state),
    };
    for await (const { version } of terminal.changes(options)) versions.push(version);
  })();
  await until(() => versions.length === 1);
  proxy.cut();
  for (const n of [1, 2]) {
    await daemon.send('breaks', nthDelay(n));
    await daemon.caughtUp('breaks', 3 + n);
  }
  await until(() => versions.length >= 3);
  stop.abort();
  await following;
  proxy.close();
  expect({ versions, connected }).toEqual({ versions: [1, 2, 3], connected: [true, false, true] });
  await expect(terminal.status()).rejects.toMatchObject({ name: 'FairleadError', status: 0 });
});
