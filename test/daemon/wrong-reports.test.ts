import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { auditStore } from '#daemon';
import { openStore, restoreBackup } from '#store';
import { startTestDaemon, useDaemon } from '../testing/daemon.js';
import { startServers } from '../testing/servers.js';
import { joinBus } from './testing/bus.js';
import { announced, configured, delayed, event, hour, planAfter, setUp } from './testing/events.js';
import { sendWrongReports, WRONG_REPORTS } from './testing/wrong-reports.js';

async function audit({ databaseUrl }) {
  const store = await openStore(databaseUrl, { migrate: false });
  const { terminals } = await auditStore(store).finally(() => store.close());
  return { terminals: terminals.length, faults: terminals.filter(({ fault }) => fault) };
}

const stayOf = (plan, call = 'ERNE') => plan.assignments.find((each) => each.call === call);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe('a new log', () => {
  const daemon = useDaemon();
  let bus;
  beforeAll(async () => void (bus = await joinBus(daemon.servers)));
  afterAll(() => bus?.close());

  const asPlanned = { positionM: 0, start: hour(2), end: hour(14) };
  test.each([
    ['late-departure', { berth: 'East', start: hour(7) }, []],
    ['cancelled-alongside', asPlanned, ['contradiction']],
    ['early-departure', asPlanned, [], /11 h after the time of its report/],
    ['wrong-year', { start: hour(5) }, [], /is the year wrong, and 2025-01-06T02:00:00Z meant/],
    ['retracted-berthing', asPlanned, []],
    ['late-outage', { end: hour(17) }, []],
    ['next-week', { start: hour(172), end: hour(184) }, []],
    ['renumbered', { ...asPlanned, berth: 'East' }, []],
    ['twins', asPlanned, ['same-vessel']],
    ['no-show', { start: hour(122) }, ['overdue']],
    ['wobble', { start: hour(2.5) }, []],
    ['dispute', { start: hour(9) }, ['eta-disputed']],
  ])('%s comes out right', async (terminal, stay, warnings, refusal = /^$/) => {
    const refusals = await sendWrongReports(daemon, terminal);
    const plan = await daemon.get(`/${terminal}/plan`);
    expect([stayOf(plan), codesOf(plan)]).toMatchObject([stay, warnings]);
    expect(refusals.join()).toMatch(refusal);
    expect(plan.version).toBeLessThanOrEqual(4);
  });

  test('an id that comes again with other content is a repeat, and its sender is told', async () => {
    await setUp(daemon, 'reused');
    const first = delayed('A', 20, { id: '7' });
    const berthing = event('vessel.berthed', { call: 'B', at: hour(0) });
    const other = event('crane.failed', { crane: 'K1' }, { id: '7' });
    await daemon.send('reused', [first, berthing]);
    const { items, lastEvent } = await daemon.send('reused', [
      { ...first, time: hour(1) },
      berthing,
      other,
      delayed('A', 21, { id: '7' }),
    ]);
    expect([lastEvent, ...items.map(({ repeat, conflict }) => [repeat, conflict])]).toEqual([
      5,
      [true, undefined],
      [true, undefined],
      [true, expect.stringMatching(/"7" for event 4, a vessel.delayed, so this crane.failed/)],
      [true, expect.stringMatching(/has other data/)],
    ]);

    bus.publish('reused', other);
    const [told] = await bus.heard('reused', 'event.rejected', 1);
    expect(told.data).toMatchObject({ event: other, reason: items[2].conflict });
    expect(await daemon.get('/reused')).toMatchObject({ lastEvent: 5, conflicts: { count: 3 } });
  });

  test('a retired terminal is not listed, and keeps its log for when it is configured again', async () => {
    const isListed = async () => (await daemon.list('')).some(({ id }) => id === 'nroth');
    await daemon.send('nroth', { ...announced('A', 6), time: hour(-2) });
    expect(await isListed()).toBe(true);
    await daemon.send('nroth', event('terminal.retired', {}, { time: hour(-1) }));
    await daemon.caughtUp('nroth', 2);
    expect(await isListed()).toBe(false);
    const plan = await planAfter(daemon, 'nroth', configured('nroth'));
    expect([await isListed(), stayOf(plan, 'A').start]).toEqual([true, hour(6)]);
  });

  test('and all of it passes the audit', async () => {
    expect((await audit(daemon.servers)).faults).toEqual([]);
  });
});

// Release 0.1.0 wrote this backup from the logs of sendWrongReports, and applied every event in
// them.
test('the same logs, as release 0.1.0 stored them, pass the audit and are planned on', async () => {
  const servers = await startServers();
  onTestFinished(() => servers.stop());
  const backup = new URL('../fixtures/databases/wrong-reports/0.1.0.backup', import.meta.url);
  await restoreBackup(servers.databaseUrl, fileURLToPath(backup));
  const sound = { terminals: WRONG_REPORTS.length, faults: [] };
  expect(await audit(servers)).toEqual(sound);

  const daemon = await startTestDaemon(servers);
  onTestFinished(() => daemon.close());
  const plans = {};
  for (const terminal of WRONG_REPORTS) {
    const news = event('call.revised', { call: 'ERNE', remarks: 'Checked' }, { id: 'news' });
    plans[terminal] = await planAfter(daemon, terminal, news);
  }
  expect(Object.values(plans).flatMap(codesOf)).not.toContain('solver-fallback');
  expect(stayOf(plans['late-departure'])).toMatchObject({ berth: 'East' });
  expect(codesOf(plans['cancelled-alongside'])).toEqual(['contradiction']);
  expect(stayOf(plans['wrong-year']).start).toBe(hour(5));
  expect(stayOf(plans['retracted-berthing']).end).toBe(hour(14));
  expect(stayOf(plans['late-outage']).end).toBe(hour(17));
  expect(stayOf(plans['next-week']).start).toBe(hour(172));
  expect(stayOf(plans['no-show'], 'FULMAR').start).toBe(hour(100));

  const stillThere = { call: 'ERNE', movesRemaining: 250 };
  const report = event('work.reported', stillThere, { id: 'count', time: hour(4) });
  expect(stayOf(await planAfter(daemon, 'early-departure', report)).end).toBe(hour(14));
  expect(await audit(servers)).toEqual(sound);
});
