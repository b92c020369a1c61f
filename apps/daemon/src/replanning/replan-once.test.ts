import { afterAll, expect, test } from 'vitest';
import { parseEvent } from '#contracts';
import { SolverPool } from '#solver';
import {
  announced,
  configured,
  delayed,
  event,
  hour,
  startOf,
} from '../../../../test/daemon/testing/events.js';
import { Replay } from '../replay/replay.js';

const pool = new SolverPool({ threads: 1 });
afterAll(() => pool.close());

const WHOLE_QUAY = { vessel: { lengthM: 400 } };
const at = (hours) => ({ time: hour(hours) });

/** A lies alongside from 06:00 to 10:00, B waits for it from 07:00, and C comes alone at 40:00. */
async function queueAtSix(settings = {}) {
  const replay = new Replay(pool, {
    terminalId: 'T',
    solve: { iterations: 200 },
    onVersion() {},
    onSolverFailure: (error) => expect.unreachable(String(error)),
  });
  const send = async (events) => {
    const before = replay.searches;
    await replay.send(events.map((each) => parseEvent(each)));
    expect(replay.rejected).toEqual([]);
    return { searched: replay.searches > before, plan: replay.published.plan };
  };
  await send([
    configured('T', { horizonHours: 60, noticeHours: 0, ...settings }),
    announced('A', 6, WHOLE_QUAY),
    announced('B', 7, WHOLE_QUAY),
    announced('C', 40, { work: { moves: 200, maxCranes: 2 } }),
    announced('D', 67),
    event('crane.failed', { id: 'repairs', crane: 'K1', from: hour(39), until: hour(60) }),
    event('limit.set', { id: 'fog', on: 'movements', count: 0, from: hour(20), until: hour(22) }),
  ]);
  const berthing = await send([event('vessel.berthed', { call: 'A', at: hour(6.1) }, at(6.1))]);
  expect(berthing.searched).toBe(false);
  return send;
}

const work = (hoursRemaining) => event('work.reported', { call: 'A', hoursRemaining }, at(8));

test.each([
  ['work that goes as planned', [work(2)]],
  [
    'the arrival of a vessel that waits',
    [event('vessel.arrived', { call: 'B', at: hour(7) }, at(7))],
  ],
  ['a delay that the wait takes up', [delayed('B', 9)]],
  ['a waiting vessel that is a little early', [delayed('B', 6.4)]],
  ['an earlier ETA that is not worth a change', [delayed('C', 39.5)]],
  ['a departure on time', [event('vessel.departed', { call: 'A', at: hour(10) }, at(10))]],
  ['a cancellation that frees nothing for anyone', [event('call.cancelled', { call: 'C' })]],
  ['the failure of an idle crane', [event('crane.failed', { crane: 'K2', until: hour(12) })]],
  ['a lifted limit that held no one back', [event('limit.lifted', { id: 'fog' })]],
  ['a remark', [event('call.revised', { call: 'B', remarks: 'Bunkers' })]],
])('%s needs no search', async (_, events) => {
  const { searched, plan } = await (await queueAtSix())(events);
  expect([searched, startOf(plan, 'B')]).toEqual([false, hour(10)]);
});

test.each([
  ['an early finish', [work(1)]],
  ['slow work', [work(4)]],
  ['an early departure', [event('vessel.departed', { call: 'A', at: hour(8) }, at(8))]],
  ['a delay past the planned start', [delayed('B', 12)]],
  ['a much earlier ETA', [delayed('C', 25)]],
  ['a restored crane', [event('crane.restored', { crane: 'K1', id: 'repairs' })]],
  ['a new due time', [event('call.revised', { call: 'B', due: hour(12) })]],
  ['a new call', [announced('E', 30)]],
])('%s is searched', async (_, events) => {
  expect((await (await queueAtSix())(events)).searched).toBe(true);
});

test('an early finish is searched even if it is worth a change only to the vessel behind', async () => {
  const send = await queueAtSix({ costs: { waitPerHour: 10, perEndChange: 2 } });
  expect(startOf((await send([work(1)])).plan, 'B')).toBe(hour(9));
});

test('a gain that was put off is taken at the first report once the start is near', async () => {
  const costs = { waitPerHour: 1, alongsidePerHour: 1, perLongNoticeChange: 2 };
  const send = await queueAtSix({ costs, noticeHours: 1.5 });
  expect(startOf((await send([work(1)])).plan, 'B')).toBe(hour(10));
  const { plan } = await send([event('vessel.departed', { call: 'A', at: hour(9) }, at(9))]);
  expect(startOf(plan, 'B')).toBe(hour(9));
});

test('news that has had its search is not searched again, though it made no version', async () => {
  const send = await queueAtSix({ costs: { waitPerHour: 1, alongsidePerHour: 1 } });
  const settings = { horizonHours: 60, costs: { waitPerHour: 2, alongsidePerHour: 1 } };
  const first = await send([{ ...configured('T', settings), ...at(7) }]);
  const second = await send([work(2)]);
  expect([first.searched, second.searched, second.plan]).toEqual([true, false, first.plan]);
});

test('an undo is exact even if the report that it takes back was within noise of the truth', async () => {
  const send = await queueAtSix();
  const wrong = delayed('C', 40.05);
  expect(startOf((await send([wrong])).plan, 'C')).toBe(hour(40.5));
  const { searched, plan } = await send([event('event.retracted', { id: wrong.id })]);
  expect([searched, startOf(plan, 'C')]).toEqual([false, hour(40)]);
});

test('time alone slides what is overdue and adds what enters the horizon, with no search', async () => {
  const send = await queueAtSix();
  const { searched, plan } = await send([event('crane.restored', { crane: 'K2' }, at(10.6))]);
  expect(searched).toBe(false);
  expect(['B', 'C', 'D'].map((call) => startOf(plan, call))).toEqual([
    hour(11),
    hour(40),
    hour(67),
  ]);
});
