import { expect, onTestFinished, test } from 'vitest';
import { delayed, planAfter, setUp } from '../daemon/testing/events.js';
import { useDaemon } from '../testing/daemon.js';
import { metric, readiness } from '../testing/probes.js';
import { until } from '../testing/until.js';
import { busOn } from './testing/starting.js';

const daemon = useDaemon({ stallSeconds: 3, ackWaitMs: 500 });

/** Makes each insert fail with this error, until the function that it gives is called. */
async function refuseInserts(table, code) {
  await daemon.servers.query(`
    create function refuse() returns trigger language plpgsql as
      $$ begin raise 'no room in ${table}' using errcode = '${code}'; end $$;
    create trigger refuse before insert on ${table} execute function refuse()`);
  return () => daemon.servers.query('drop function refuse cascade');
}

/** The probe, the metrics and the status that the console reads all tell of it, until `mend`. */
async function expectStall(terminal, work, cause, mend) {
  const gauge = `fairlead_stalled{stage="${work}"}`;
  try {
    const stall = { work, since: expect.any(String), cause: expect.stringMatching(cause) };
    await until(async () => {
      expect((await daemon.get(`/${terminal}`)).stalled).toEqual([stall]);
      expect((await readiness(daemon, 503)).detail).toMatch(cause);
      return (await metric(daemon, gauge)) === 1;
    }, `${work} to stall`);
  } finally {
    await mend();
  }
  await readiness(daemon, 200);
  expect(await metric(daemon, gauge)).toBe(0);
}

test('events that wait in JetStream and cannot be stored', async () => {
  await setUp(daemon, 'queued');
  const mend = await refuseInserts('events', 'disk_full');
  await (await busOn(daemon.servers)).store('queued', delayed('A', 20));
  await expectStall('queued', 'intake', /no room in events/, mend);
  expect(await daemon.caughtUp('queued', 4)).toMatchObject({ version: 2, rejectedEvents: 0 });
});

test('requests that keep failing, and readiness once their sender gives up', async () => {
  await setUp(daemon, 'posted');
  const mend = await refuseInserts('events', 'disk_full');
  const post = () => daemon.request('/posted/events', delayed('A', 20));
  expect(await post()).toMatchObject({
    status: 503,
    body: { detail: expect.stringContaining('disk is full') },
  });
  const retrying = setInterval(post, 100);
  onTestFinished(mend);
  await expectStall('posted', 'intake', /no room in events/, () => clearInterval(retrying));
});

test('versions that cannot be stored', async () => {
  await setUp(daemon, 'planned', { replan: { timeLimitSeconds: 1 } });
  const mend = await refuseInserts('plan_versions', 'disk_full');
  await daemon.send('planned', delayed('A', 20));
  await expectStall('planned', 'replanning', /no room in plan_versions/, mend);
  expect(await daemon.caughtUp('planned', 4)).toMatchObject({ version: 2 });
});

test('messages that NATS refuses', async () => {
  const { manager, heard } = await busOn(daemon.servers);
  await setUp(daemon, 'published');
  await until(async () => (await metric(daemon, 'fairlead_outbox_depth')) === 0);
  await manager.streams.update('FAIRLEAD_OUT', { max_msgs: 1, discard: 'new' });
  await planAfter(daemon, 'published', delayed('A', 20));
  await expectStall('published', 'publishing', /maximum messages/, () =>
    manager.streams.update('FAIRLEAD_OUT', { max_msgs: -1 }),
  );
  expect(await metric(daemon, 'fairlead_outbox_depth')).toBe(0);
  expect(await heard('published', 'plan.changed', 2)).toHaveLength(2);
});
