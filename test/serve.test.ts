import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { findFreePort } from '#embedded';
import { httpClient } from './testing/http-client.js';
import { runFairlead, spawnFairlead } from './testing/processes.js';
import { makeTempFolder, removeFolder } from './testing/servers.js';
import { nthDelay, tinyTerminal } from './testing/tiny-terminal.js';

const cwd = makeTempFolder();
const natsPort = String(await findFreePort());
afterAll(() => removeFolder(cwd));

async function serve() {
  const run = spawnFairlead(['serve', '--http-port', '0', '--nats-port', natsPort], {
    cwd,
    env: { FAIRLEAD_SOLVER_THREADS: '1' },
  });
  onTestFinished(() => run.stop());
  const [, url] = await run.printed(/Console +(http:\/\/127\.0\.0\.1:\d+)\n/);
  return Object.assign(run, httpClient(url));
}

const serverPid = (name) =>
  parseInt(readFileSync(join(cwd, '.fairlead', name, 'server.pid'), 'utf8'));

test('the data is still there after Ctrl-C and after kill -9', async () => {
  const first = await serve();
  await first.send('north', tinyTerminal('north'));
  await first.caughtUp('north');
  const { code, stdout, stderr } = await first.stop('SIGINT');
  expect(code).toBe(0);
  expect(stdout + stderr).not.toContain(
    readFileSync(join(cwd, '.fairlead/postgres/password'), 'utf8'),
  );
  for (const name of ['postgres', 'nats'])
    expect(() => process.kill(serverPid(name), 0)).toThrow('ESRCH');

  const second = await serve();
  await second.send('north', nthDelay(1));
  await second.stop('SIGKILL');

  expect(await (await serve()).caughtUp('north', 4)).toMatchObject({ lastEvent: 4, version: 2 });
});

test('a data folder in use is refused, and its daemon carries on', async () => {
  const first = await serve();
  const { code, stderr } = await runFairlead(['serve', '--http-port', '0', '--nats-port', '0'], {
    cwd,
  });
  expect([code, stderr]).toEqual([1, expect.stringContaining(`is in use by process ${first.pid}`)]);
  await first.send('south', tinyTerminal('south'));
  expect(await first.caughtUp('south')).toMatchObject({ version: 1 });
});

test('a taken HTTP port is named, with the flag that changes it', async () => {
  const squatter = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await once(squatter, 'listening');
  const { port } = squatter.address();
  const { code, stderr } = await runFairlead(
    ['serve', '--http-port', String(port), '--nats-port', '0'],
    { cwd },
  );
  expect([code, stderr]).toEqual([
    1,
    `fairlead: Port ${port} on 127.0.0.1 is taken. Choose another with --http-port.\n`,
  ]);
});
