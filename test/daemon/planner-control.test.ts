import { describe, expect, test } from 'vitest';
import { verifyPlan } from '#planning';
import { useDaemon } from '../testing/daemon.js';
import { runFairlead } from '../testing/processes.js';
import {
  announced,
  configured,
  delayed,
  event,
  hour,
  planAfter,
  startOf,
} from './testing/events.js';

const daemon = useDaemon();

const stays = ({ assignments }) => assignments.map(({ cost, ...stay }) => stay);
const retracted = ({ id }) => event('event.retracted', { id });
const adopted = ({ assignments }) => event('plan.adopted', { assignments });

/** Changes are dear, so a search alone would never go back to an earlier plan. */
const COSTS = { waitPerHour: 1, alongsidePerHour: 1, perChange: 20 };
const WHOLE_QUAY = { vessel: { lengthM: 400 }, work: { moves: 200, maxCranes: 2 } };

/** A at 06:00, and B, which has to wait for it. */
const setUpQueue = (id) =>
  planAfter(daemon, id, [
    configured(id, { costs: COSTS }),
    announced('A', 6, WHOLE_QUAY),
    announced('B', 7, WHOLE_QUAY),
  ]);

async function expectSound(id, plan) {
  const scenario = await daemon.get(`/${id}/plans/${plan.version}/scenario`);
  expect(verifyPlan(scenario, plan).faults).toEqual([]);
  expect(scenario.calls.filter(({ pin }) => pin)).toEqual([]);
}

describe('plan.adopted', () => {
  test('applies a what-if exactly, in a batch after its events', async () => {
    await setUpQueue('applied');
    const events = [delayed('A', 9), event('crane.failed', { crane: 'K1', until: hour(12) })];
    const preview = await daemon.request('/applied/what-if', { events });
    const plan = await planAfter(daemon, 'applied', [...events, adopted(preview.body)]);
    expect(plan).toMatchObject({ version: 2, assignments: preview.body.assignments, warnings: [] });
    await expectSound('applied', plan);
  });

  test('gives a poor plan with the cranes that it names, which stands until there is news', async () => {
    const [a, b] = (await setUpQueue('poor')).assignments;
    const cranes = [{ from: hour(40), until: hour(48), ids: ['K2'] }];
    const late = { ...b, start: hour(40), workEnd: hour(48), end: hour(48), cranes };
    const wanted = { assignments: [a, late] };
    const plan = await planAfter(daemon, 'poor', adopted(wanted));
    expect([stays(plan), plan.warnings, plan.optimal]).toEqual([stays(wanted), [], false]);
    await expectSound('poor', plan);

    const approved = event('plan.approved', { version: 2 }, { time: hour(1) });
    const arrived = event('vessel.arrived', { call: 'A', at: hour(6) }, { time: hour(6) });
    expect((await planAfter(daemon, 'poor', approved)).version).toBe(2);
    expect((await planAfter(daemon, 'poor', arrived)).version).toBe(2);
    const next = await planAfter(daemon, 'poor', announced('C', 100));
    expect(Date.parse(startOf(next, 'B'))).toBeLessThan(Date.parse(hour(40)));
  });

  test('goes back to a version, changed only as far as the facts need, and says so', async () => {
    const first = await planAfter(daemon, 'back', [
      configured('back'),
      announced('A', 6),
      announced('B', 30),
    ]);
    const pin = event('call.pinned', { call: 'B', start: hour(50) });
    await planAfter(daemon, 'back', [pin, delayed('A', 7)]);
    const events = [event('call.unpinned', { call: 'B' }), event('plan.adopted', { version: 1 })];
    const plan = await planAfter(daemon, 'back', events);
    expect([startOf(plan, 'A'), stays(plan)[1]]).toEqual([hour(7), stays(first)[1]]);
    expect(plan.warnings).toEqual([
      { code: 'adoption-repaired', message: expect.stringMatching(/changed for A\.$/) },
    ]);
    await expectSound('back', plan);
  });

  test('a plan that makes no sense is repaired, and holds nothing up', async () => {
    const [a, b] = (await setUpQueue('nonsense')).assignments;
    const cranes = [{ from: hour(0), until: hour(900), ids: ['K9', 'K1', 'K1'] }];
    const assignments = [
      { ...a, positionM: 33, cranes },
      { ...a, call: 'B' },
      { ...b, call: 'X' },
    ];
    const plan = await planAfter(daemon, 'nonsense', adopted({ assignments }));
    expect(plan.warnings.map(({ code }) => code)).toEqual(['adoption-repaired']);
    await expectSound('nonsense', plan);
  });

  test('takes an alternative with no pins', async () => {
    await setUpQueue('other');
    await planAfter(daemon, 'other', delayed('A', 8));
    const { items } = (await daemon.request('/other/alternatives', { timeLimitSeconds: 1 })).body;
    for (const item of items) {
      const plan = await planAfter(daemon, 'other', adopted(item));
      expect([stays(plan), plan.warnings]).toEqual([stays(item), []]);
    }
    expect(items.length).toBeGreaterThan(1);
  });
});

describe('an undo', () => {
  const anImport = () => [announced('C', 5, WHOLE_QUAY), delayed('A', 20), delayed('B', 25)];

  test('brings back the plan from before a whole import, as its preview says', async () => {
    const before = await setUpQueue('import');
    const events = anImport();
    await planAfter(daemon, 'import', events);
    const preview = await daemon.request('/import/what-if', { events: events.map(retracted) });
    const plan = await planAfter(daemon, 'import', events.map(retracted));
    expect([stays(plan), stays(preview.body)]).toEqual([stays(before), stays(before)]);
    await expectSound('import', plan);
  });

  test('does so too when the import came, and is undone, one event at a time', async () => {
    const before = await setUpQueue('steps');
    const events = anImport();
    for (const each of [...events, ...events.map(retracted)])
      await planAfter(daemon, 'steps', each);
    expect(stays(await daemon.get('/steps/plan'))).toEqual(stays(before));
  });

  test('brings back a vessel that was wrongly reported gone, and can itself be undone', async () => {
    await setUpQueue('departed');
    const berthed = event('vessel.berthed', { call: 'A', at: hour(6) }, { time: hour(6) });
    const before = await planAfter(daemon, 'departed', berthed);
    const wrong = event('vessel.departed', { call: 'A', at: hour(6.1) }, { time: hour(6.1) });
    const without = await planAfter(daemon, 'departed', wrong);
    const undo = retracted(wrong);
    expect(stays(await planAfter(daemon, 'departed', undo))).toEqual(stays(before));
    expect(stays(await planAfter(daemon, 'departed', retracted(undo)))).toEqual(stays(without));
  });

  test('takes back an adoption, though harmless reports have come since', async () => {
    const before = await planAfter(daemon, 'regret', [configured('regret'), announced('A', 6)]);
    const later = { ...before.assignments[0], start: hour(7), workEnd: hour(11), end: hour(11) };
    const adoption = adopted({ assignments: [later] });
    expect(startOf(await planAfter(daemon, 'regret', adoption), 'A')).toBe(hour(7));
    await planAfter(daemon, 'regret', delayed('A', 5.9));
    expect(stays(await planAfter(daemon, 'regret', retracted(adoption)))).toEqual(stays(before));
  });

  test('keeps other news that has come since', async () => {
    await setUpQueue('since');
    const wrong = delayed('A', 20);
    await planAfter(daemon, 'since', wrong);
    await planAfter(daemon, 'since', delayed('B', 40));
    expect(startOf(await planAfter(daemon, 'since', retracted(wrong)), 'B')).toBe(hour(40));
  });
});

test('why names what is in the way, and who would pay for berthing the call sooner', async () => {
  await setUpQueue('why');
  expect(await daemon.get('/why/calls/B/why')).toMatchObject({
    version: 1,
    start: expect.arrayContaining([expect.objectContaining({ call: 'A' })]),
    sooner: { start: hour(7), others: [{ call: 'A', berthsLaterHours: 5.5 }] },
  });
  expect((await daemon.get('/why/calls/A/why')).sooner).toBeUndefined();
  expect((await daemon.request('/why/calls/Z/why')).status).toBe(404);
  expect((await daemon.get('/why')).version).toBe(1);
});

test('every version that was adopted or restored above passes the audit', async () => {
  await setUpQueue('audited');
  const env = { FAIRLEAD_DATABASE_URL: daemon.servers.databaseUrl };
  const { code, stdout } = await runFairlead(['audit'], { env });
  expect([code, stdout]).toEqual([0, expect.stringContaining('audited')]);
});
