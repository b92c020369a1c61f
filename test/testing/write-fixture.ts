import { writeFileSync } from 'node:fs';
import { connect } from 'nats';
import { writeBackup } from '#store';
import { portCallEvent } from '../../libs/formats/src/testing/port-call-events.js';
import { announced, configured, event, hour, planAfter } from '../daemon/testing/events.js';
import { startTestDaemon } from './daemon.js';
import { seeded } from './fault-run/seeded.js';
import { terminalDay } from './fault-run/terminal-day.js';
import { startServers } from './servers.js';
import { until } from './until.js';

const PATHS = [
  '/north/events?limit=100',
  '/north/plans',
  '/north/plans/2',
  '/north/plans/2/scenario',
  '/north/calls/C2/history',
  '/north/dcsa/events',
  '/south/events?limit=100',
  '/south/plans',
  '/south/scenario',
  '/south/approved',
  '/nroth/events',
];

/**
 * Writes PREFIX.backup, a database with every type and outcome of an event and every kind of feed,
 * and PREFIX.json, what the API says of it.
 */
export async function writeFixture(prefix) {
  const servers = await startServers();
  const daemon = await startTestDaemon(servers);
  const nats = await connect({ servers: servers.natsUrl });
  try {
    const day = terminalDay('north', seeded(1, 'fixture'));
    for (let batch = 0; batch < 3; batch++) {
      await daemon.send(
        'north',
        Array.from({ length: 20 }, () => day.next().value),
      );
      await daemon.caughtUp('north');
    }
    const early = {
      id: 'early',
      type: 'vessel.delayed',
      data: { call: 'late-comer', eta: '2027-01-06T00:00:00Z' },
    };
    await daemon.send('north', [
      early,
      { ...early, id: 'slip' },
      { id: 'undo', type: 'event.retracted', data: { id: 'slip' } },
    ]);
    await nats.jetstream().publish('fairlead.in.north', 'not JSON');
    await until(async () => (await daemon.get('/north')).rejectedEvents === 1);
    await feedFiles(daemon);
    await daemon.caughtUp('north');
    await planByHand(daemon);

    const answers = Object.fromEntries(
      await Promise.all(PATHS.map(async (path) => [path, await daemon.get(path)])),
    );
    await daemon.close();
    writeFileSync(`${prefix}.json`, `${JSON.stringify(answers)}\n`);
    await writeBackup(servers.databaseUrl, `${prefix}.backup`);
  } finally {
    await Promise.all([daemon.close(), nats.close()]);
    await servers.stop();
  }
}

async function feedFiles({ url, request }) {
  const form = new FormData();
  form.set('file', new Blob(['Call,Vessel,LOA,ETA,Moves\nL1,선석 Line,180,2027-01-07 09:00,300']));
  const imported = await fetch(`${url}/api/v1/terminals/north/imports?asOf=2027-01-04T01:10:00Z`, {
    method: 'POST',
    body: form,
  });
  if (!imported.ok) throw new Error(await imported.text());
  const estimate = portCallEvent('BERTH ARRI EST', '2027-01-08T00:00:00Z', {
    eventUpdatedDateTime: '2027-01-04T01:20:00Z',
  });
  const { status, body } = await request('/north/dcsa/events', { events: [estimate] });
  if (status !== 200) throw new Error(JSON.stringify(body));
}

/**
 * A second terminal, on which a planner revises, limits, adopts and approves, and a third that is
 * retired.
 */
async function planByHand(daemon) {
  const told = (hours, type, data, source = 'console') =>
    event(type, data, { time: hour(hours), source });
  const loaded = { work: { moves: 600, maxCranes: 2 } };
  const settings = {
    craneTransferMinutes: 30,
    turnoverMinutes: 30,
    windows: { fromFirstEta: true },
    sources: ['agent', 'ais'],
    limits: [{ id: 'gangs', on: 'cranes', count: 2 }],
  };
  const step = (...events) => planAfter(daemon, 'south', events);
  await step(configured('south', settings), announced('A', 0, loaded), announced('B', 8, loaded));
  await step(
    told(0, 'vessel.berthed', { call: 'A', at: hour(0) }),
    told(1, 'call.revised', { call: 'B', work: { moves: 500 }, remarks: 'Reefers', due: null }),
    told(1, 'vessel.delayed', { call: 'B', eta: hour(9) }, 'agent'),
    told(2, 'vessel.delayed', { call: 'B', eta: hour(12) }, 'ais'),
    told(2, 'work.reported', { call: 'A', movesRemaining: 520 }),
  );
  await step(told(3, 'limit.set', { id: 'wind', on: 'cranes', count: 0 }));
  const { version, assignments } = await step(
    told(4, 'limit.lifted', { id: 'wind' }),
    told(4, 'tide.updated', { anyTimeDraftM: 14, windows: [] }),
    told(4, 'crane.failed', { crane: 'K2' }),
    told(5, 'crane.restored', { crane: 'K2' }),
    told(6, 'work.reported', { call: 'A', movesRemaining: 400 }),
  );
  await step(told(6, 'plan.approved', { version, note: 'Day shift' }));
  await step(told(6, 'plan.adopted', { version: version - 1 }));
  await step(told(6, 'plan.adopted', { assignments }));

  await daemon.send('nroth', [announced('A', 0), event('terminal.retired', { note: 'Mistyped' })]);
  await daemon.caughtUp('nroth');
}
