import { expect, onTestFinished, test } from 'vitest';
import { HOUR_MS } from '#contracts';
import { httpClient } from './testing/http-client.js';
import { runFairlead, spawnFairlead } from './testing/processes.js';
import { useServers } from './testing/servers.js';

const servers = useServers();

async function startDemo(every, shiftHours = 0) {
  const env = {
    FAIRLEAD_DATABASE_URL: servers.databaseUrl,
    FAIRLEAD_NATS_URL: servers.natsUrl,
    FAIRLEAD_SOLVER_THREADS: '1',
    FAIRLEAD_BACKGROUND_SECONDS: '0',
    NODE_OPTIONS: `--import=${new URL('./testing/shifted-clock.js', import.meta.url).href}`,
    SHIFT_HOURS: String(shiftHours),
  };
  const demo = spawnFairlead(['demo', '--http-port=0', `--every=${every}`], { env });
  onTestFinished(() => demo.stop('SIGKILL'));
  await demo.printed(/any NATS client/);
  return Object.assign(demo, httpClient((await demo.printed(/Console +(\S+)/))[1]));
}

async function expectBelievable(demo, nowMs) {
  const { assignments, unplaced, warnings } = await demo.get('/demo/plan');
  expect({ unplaced, warnings }).toEqual({ unplaced: [], warnings: [] });
  expect(assignments.length).toBeGreaterThan(15);
  for (const { end } of assignments)
    expect((Date.parse(end) - nowMs) / HOUR_MS).toSatisfy((hours) => hours > -1 && hours < 200);
  expect(await demo.get('/demo')).toMatchObject({ rejectedEvents: 0, heldEvents: 0 });
}

test('the demo plans from today, and prints what a delay, a failure and a gale change', async () => {
  const demo = await startDemo(2);
  await demo.printed(/version \d+: .*New ETA/);
  await demo.printed(/version \d+: .*Crane failed/);
  await demo.printed(/version \d+: .*Limit set/);
  await expectBelievable(demo, Date.now());
  expect(await demo.stop('SIGINT')).toMatchObject({ code: 0 });
});

test('started again it keeps its history, and the command that it suggests works', async () => {
  const demo = await startDemo(0);
  expect((await demo.get('/demo')).version).toBeGreaterThan(1);
  const [, suggested] = await demo.printed(/ (send vessel\.delayed .*)/);
  expect(await runFairlead(suggested.split(' '))).toMatchObject({ code: 0 });
  await demo.printed(/version \d+: .*New ETA/);
});

test.each([2, 40])(
  'started %i days later, old calls have sailed and new ones are due',
  async (days) => {
    await expectBelievable(await startDemo(0, days * 24), Date.now() + days * 24 * HOUR_MS);
  },
);
