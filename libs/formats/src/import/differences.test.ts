import { expect, test } from 'vitest';
import { reviseCall } from '#planning';
import { NOW_MS, read } from '../testing/schedules.js';
import { differencesOf } from './differences.js';

/** Imports files one after the other, into the least that a terminal remembers. */
function terminal(usualHeader = 'Call,LOA,ETA,Moves,Status') {
  const [known, imported, retracted] = [new Map(), new Map(), new Set()];
  let batch = 0;
  async function take(rows, options = {}) {
    const { cancelMissing, nowMs = NOW_MS, mapping = {}, header = usualHeader } = options;
    const differences = differencesOf(
      await read([header, ...rows].join('\n'), mapping, { nowMs }),
      { known, imported, retracted, nowMs },
      { batch: String(++batch), cancelMissing },
    );
    const before = structuredClone(known);
    for (const record of differences.imported)
      imported.set(record.call.id, JSON.parse(JSON.stringify(record)));
    for (const { type, data } of differences.drafts) {
      const call = known.get(data.call);
      if (type === 'call.announced') known.set(data.id, { schedule: data, isCancelled: false });
      if (type === 'call.revised') call.schedule = reviseCall(call.schedule, data);
      if (type === 'vessel.delayed') call.schedule = { ...call.schedule, eta: data.eta };
      if (type === 'call.cancelled') call.isCancelled = true;
      if (type === 'vessel.departed') call.departedMs = Date.parse(data.at);
    }
    const undo = () => {
      for (const { id } of differences.drafts) retracted.add(id);
      known.clear();
      for (const [id, call] of before) known.set(id, call);
    };
    const sent = differences.drafts.map(({ type, data }) => `${type} ${data.id ?? data.call}`);
    return { ...differences, sent, undo };
  }
  return { take, known, imported };
}

const [A, B] = ['A,200,2027-01-04 06:00,500,', 'B,300,2027-01-05 06:00,900,'];

test('only differences are sent, and A, B, A again are three updates', async () => {
  const { take } = terminal();
  expect((await take([A, B])).sent).toEqual(['call.announced A', 'call.announced B']);
  expect((await take([B, A])).sent).toEqual([]);
  expect((await take([A.replace('06:00', '09:00'), B.replace('900', '950')])).sent).toEqual([
    'vessel.delayed A',
    'call.revised B',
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

const BY_EVENT = {
  id: 'A',
  vessel: { lengthM: 300, draftM: 14 },
  eta: '2027-01-04T06:00:00Z',
  due: '2027-01-05T06:00:00Z',
  work: { moves: 500, minCranes: 2, maxCranes: 4 },
  remarks: 'bunkers',
};

test('a file changes only the fields that it has, and shows old and new', async () => {
  const { take, known } = terminal('Call,ETA,Moves');
  known.set('A', { schedule: BY_EVENT });
  const mapping = { defaults: { length: 100 } };
  const { drafts, revisions } = await take(['A,2027-01-04 06:00,900'], { mapping });
  expect(drafts).toMatchObject([
    { type: 'call.revised', data: { call: 'A', work: { moves: 900 } } },
  ]);
  expect(revisions).toEqual([
    { call: 'A', fields: [{ field: 'work.moves', before: 500, after: 900 }] },
  ]);

  await take(['A,2027-01-04 06:00,2027-01-04 20:00'], { header: 'Call,ETA,ETD' });
  await take(['A,2027-01-04 06:00,900,1'], { header: 'Call,ETA,Moves,Gangs' });
  expect(known.get('A').schedule).toEqual({
    ...BY_EVENT,
    due: '2027-01-04T20:00:00Z',
    work: { moves: 900, minCranes: 1, maxCranes: 1 },
  });
});

test('what an import filled in follows the file, and an emptied cell removes its value', async () => {
  const { take, known } = terminal('Call,LOA,ETA,ETD,Moves,Remarks');
  const after = async (rest) => (await take([`A,${rest}`])) && known.get('A').schedule;
  await after('150,2027-01-04 06:00,2027-01-04 16:00,,late');
  expect(await after('150,2027-01-04 06:00,2027-01-04 18:00,,')).toMatchObject({
    work: { hours: 12 },
  });
  expect(known.get('A').schedule.remarks).toBeUndefined();
  expect((await after('150,2027-01-04 06:00,,400,')).work).toEqual({
    moves: 400,
    minCranes: 1,
    maxCranes: 2,
  });
  expect((await after('300,2027-01-04 06:00,,400,')).work.maxCranes).toBe(4);
});

test('an import that was undone can be made again', async () => {
  const { take } = terminal();
  await take([A, B]);
  const rows = [A.replace('500', '600'), 'B,,,,Omitted', 'C,100,2027-01-06 06:00,50,'];
  const first = await take(rows);
  first.undo();
  expect((await take(rows)).sent).toEqual([
    'call.revised A',
    'call.cancelled B',
    'call.announced C',
  ]);
  expect((await take(rows)).sent).toEqual([]);
});

test('a vessel that has sailed before its ETD is reported as gone, once', async () => {
  const { take } = terminal('Call,LOA,ETA,ETD,Status');
  const row = 'A,200,2027-01-04 06:00,2027-01-05 06:00,';
  await take([row]);
  const nowMs = Date.parse('2027-01-05T01:00:00Z');
  expect((await take([`${row}Sailed`], { nowMs })).drafts).toMatchObject([
    { type: 'vessel.departed', data: { at: '2027-01-05T01:00:00Z' } },
  ]);
  expect((await take([`${row}Sailed`], { nowMs })).sent).toEqual([]);
});

test('calls that were once imported under their row numbers keep those ids', async () => {
  const { take } = terminal('ID,Vessel,LOA,ETA,Moves,Voyage');
  const [alpha, beta] = ['Alpha,200,2027-01-04 06:00,5,', 'Beta,200,2027-01-05 06:00,5,7E'];
  await take([`1,${alpha}`, `2,${beta}`], { mapping: { columns: { call: 'ID' } } });
  expect(await take([`1,${beta}`, `2,${alpha}`])).toMatchObject({
    sent: [],
    changes: { unchanged: ['2', '1'] },
  });
});

test('a record of release 0.1.0 gains the new fields, and its hours still follow the file', async () => {
  const { take, imported } = terminal('Call,LOA,ETA,ETD');
  const row = 'A,200,2027-01-04 06:00,2027-01-04 16:00';
  await take([row]);
  const { assumed, sentIn, ...old } = imported.get('A');
  imported.set('A', old);
  const header = 'Call,LOA,ETA,ETD,Service';
  const fieldsOf = async (next) =>
    (await take([next], { header })).revisions[0].fields.map(({ field }) => field);
  expect(await fieldsOf(`${row},AX1`)).toEqual(['service']);
  expect(await fieldsOf(`${row.replace('16:00', '18:00')},AX1`)).toEqual(['due', 'work.hours']);
});
