import { expect, test } from 'vitest';
import { NOW_MS, read } from '../testing/schedules.js';
import { differencesOf } from './differences.js';

/** Imports files one after the other, into the least that a terminal remembers. */
function terminal(header = 'Call,LOA,ETA,Moves,Status') {
  const [known, imported] = [new Map(), new Map()];
  async function take(rows, { cancelMissing = false, nowMs = NOW_MS, mapping = {} } = {}) {
    const differences = differencesOf(
      await read([header, ...rows].join('\n'), mapping),
      { known, imported, nowMs },
      cancelMissing,
    );
    for (const record of differences.imported)
      imported.set(record.call.id, JSON.parse(JSON.stringify(record)));
    for (const { type, data } of differences.drafts) {
      if (type === 'call.announced')
        known.set(data.id, { schedule: data, isCancelled: false, hasBegun: false });
      if (type === 'vessel.delayed')
        known.get(data.call).schedule = { ...known.get(data.call).schedule, eta: data.eta };
      if (type === 'call.cancelled') known.get(data.call).isCancelled = true;
    }
    return {
      ...differences,
      sent: differences.drafts.map(({ type, data }) => `${type} ${data.id ?? data.call}`),
    };
  }
  return { take, known };
}

const [A, B] = ['A,200,2027-01-04 06:00,500,', 'B,300,2027-01-05 06:00,900,'];

test('only differences are sent, and A, B, A again are three updates', async () => {
  const { take } = terminal();
  expect((await take([A, B])).sent).toEqual(['call.announced A', 'call.announced B']);
  expect((await take([B, A])).sent).toEqual([]);
  expect((await take([A.replace('06:00', '09:00'), B.replace('900', '950')])).sent).toEqual([
    'vessel.delayed A',
    'call.announced B',
  ]);
  expect((await take([A, B])).changes.revised).toEqual(['A', 'B']);
});

test('what was reported in between lasts until the file revises that value', async () => {
  const { take, known } = terminal();
  await take([A]);
  known.get('A').schedule = {
    ...known.get('A').schedule,
    eta: '2027-01-04T20:00:00Z',
    costs: { waitPerHour: 5 },
  };
  expect((await take([A])).sent).toEqual([]);
  await take([A.replace('500', '600')]);
  expect(known.get('A').schedule).toMatchObject({
    eta: '2027-01-04T20:00:00Z',
    work: { moves: 600 },
    costs: { waitPerHour: 5 },
  });
  await take([A.replace('06:00', '22:00')]);
  expect(known.get('A').schedule.eta).toBe('2027-01-04T22:00:00Z');
});

test('a missing call is cancelled only on request, and comes back when it is listed again', async () => {
  const { take } = terminal();
  await take([A, B]);
  expect(await take([A])).toMatchObject({ sent: [], changes: { missing: ['B'] } });
  expect((await take([A], { cancelMissing: true })).sent).toEqual(['call.cancelled B']);
  expect((await take([A], { cancelMissing: true })).sent).toEqual([]);
  expect((await take([A, B])).sent).toEqual(['call.announced B']);
});

test('a call is not cancelled for a bad row, an empty file, a window, or once it has berthed', async () => {
  const { take, known } = terminal();
  await take([A, B]);
  const cancelMissing = true;
  expect((await take([A, 'B,300,soon,900,'], { cancelMissing })).sent).toEqual([]);
  expect((await take([A, `${B},shifted`], { cancelMissing })).sent).toEqual([]);
  expect((await take([], { cancelMissing })).sent).toEqual([]);
  expect((await take([A, B], { cancelMissing, mapping: { until: '2027-01-05' } })).sent).toEqual(
    [],
  );
  known.get('B').hasBegun = true;
  expect((await take([A], { cancelMissing })).sent).toEqual([]);
});

test('a status of cancelled cancels', async () => {
  const { take } = terminal();
  await take([A, B]);
  expect((await take([A, 'B,,,,Omitted', 'C,,,,CANCELLED'])).sent).toEqual(['call.cancelled B']);
});

test('an older schedule does not undo a newer one', async () => {
  const { take } = terminal();
  await take([A]);
  expect(await take([A.replace('500', '400')], { nowMs: NOW_MS - 1 })).toMatchObject({
    sent: [],
    problems: [{ severity: 'warning' }],
  });
});

test("without ids, a call that slips to another day is the same call, and next week's is another", async () => {
  const { take } = terminal('Vessel,LOA,ETA,Moves');
  await take(['Alpha,200,2027-01-04 22:00,500']);
  const revision = ['Alpha,200,2027-01-11 22:00,500', 'Alpha,200,2027-01-05 03:00,500'];
  expect((await take(revision)).sent).toEqual([
    'call.announced ALPHA-20270111',
    'vessel.delayed ALPHA-20270104',
  ]);
  expect((await take(revision)).sent).toEqual([]);
  const later = await take([revision[0], 'Alpha,200,2027-01-18 22:00,500'], {
    nowMs: Date.parse('2027-01-07T00:00:00Z'),
  });
  expect(later.sent).toEqual(['call.announced ALPHA-20270118']);
});
