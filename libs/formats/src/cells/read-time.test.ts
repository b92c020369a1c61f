import { describe, expect, test } from 'vitest';
import { read } from '../testing/schedules.js';

const withEtas = (etas, mapping = {}) =>
  read(
    ['Call\tLOA\tMoves\tETA', ...etas.map((eta, row) => `C${row}\t200\t500\t${eta}`)].join('\n'),
    mapping,
  );
const etasOf = async (etas, mapping = {}) =>
  (await withEtas(etas, mapping)).calls.map(({ eta }) => eta);

describe('spellings', () => {
  test.each([
    '2027-01-14 18:30',
    '2027-01-14T18:30:00',
    '2027-01-14T17:30:00Z',
    '2027-01-14T17:30:00.000Z',
    '2027-01-15T02:30:00+09:00',
    '2027-01-14 12:30 -0500',
    '2027-01-14 17:30:00+00',
    '2027-01-14 17:30 UTC',
    '2027-01-14 19:30 GMT+2',
    '2027-01-14 18:30 CET',
    '2027-01-14 18:30 (LT)',
    '2027/1/14 6:30 PM',
    '2027.01.14 18:30',
    '2027. 1. 14. 오후 6:30:00',
    '2027년 1월 14일 (목) 18시 30분',
    '2027年1月14日 18:30',
    '202701141830',
    '20270114 1830',
    '20270114T183000',
    '20270114T1730Z',
    '14/01/2027 18:30',
    '14/01/2027 1830',
    '14/01/2027 - 18:30',
    '14/01/2027 18:30h',
    '14/1/27 18h30',
    '14.01.2027 18.30',
    '14.01.2027, 18:30 Uhr',
    '14-01-2027 18:30:00',
    '1/14/2027 6:30:00 p.m.',
    '1/14/27 6:30PM',
    '27/01/14 18:30',
    '14-Jan-27 18:30',
    '14JAN2027 1830LT',
    '14 Jan 2027 1830 hrs',
    'Thursday, January 14th, 2027 at 6:30 pm',
    'Thu, 14 Jan 2027 17:30:00 GMT',
    'Thu Jan 14 17:30:00 UTC 2027',
    '14 de enero de 2027 18:30',
    '14 janv. 2027 18:30',
    '14. Januar 2027 18:30',
    '18:30 14/01/2027',
    'Thu 14/01 18:30',
    '14 Jan 1830',
    '46401.7708333333',
    '46401,77083',
    '46401.7708',
    '1799947800',
    '1799947800000',
  ])('%s', async (eta) => {
    expect(await etasOf([eta], { timeZone: 'Europe/Madrid' })).toEqual(['2027-01-14T17:30:00Z']);
  });

  test.each([
    ['14 Jan 2027', '2027-01-14T00:00:00Z'],
    ['2027-01-14', '2027-01-14T00:00:00Z'],
    ['14 Jan 2027 2027', '2027-01-14T20:27:00Z'],
    ['2027-01-14 24:00', '2027-01-15T00:00:00Z'],
    ['1/14/2027 12:05 AM', '2027-01-14T00:05:00Z'],
    ['1/14/2027 12:05 PM', '2027-01-14T12:05:00Z'],
    ['Jan 14 2027 6 PM', '2027-01-14T18:00:00Z'],
    ['Jan 14 2027 6pm', '2027-01-14T18:00:00Z'],
    ['2027-01-14 18h', '2027-01-14T18:00:00Z'],
    ['14-01-2027', '2027-01-14T00:00:00Z'],
    ['14.01.27', '2027-01-14T00:00:00Z'],
    ['18:30 14-01-27', '2027-01-14T18:30:00Z'],
  ])('%s is %s', async (eta, expected) => {
    expect(await etasOf([eta])).toEqual([expected]);
  });

  test.each([
    '2027-02-30 10:00',
    '2027-01-14 25:00',
    '2027-01-14 10:61',
    '3/15/2027 22:05 AM',
    '2027-01-14 10:00 EST',
    '2027-01-14 10:00-14:00',
    '2027-01-14 06:00-08:00',
    '14-15 Jan 2027',
    '14 Jan 2027 AM',
    '2227-01-14 00:00',

    '10:30',
    'Jan 14-15',
    'Jan 2027',
    '42',
    'soon',
    '#N/A',
  ])('%s is a bad row', async (eta) => {
    const { calls, errors } = await withEtas([eta]);
    expect(calls).toEqual([]);
    expect(errors).toMatchObject([{ row: 2, column: 'ETA' }]);
  });
});

describe('day or month first', () => {
  const etas = ['03/03/2027 06:00', '01/02/2027 06:00'];

  test('is asked for, with the row, the column and the flag', async () => {
    const { errors } = await withEtas(etas);
    expect(errors).toEqual([
      {
        severity: 'error',
        row: 3,
        column: 'ETA',
        option: 'dateOrder',
        message: expect.stringContaining('--date-order mdy'),
      },
    ]);
  });

  test('is settled by the flag, by any other date, or by the header', async () => {
    expect((await etasOf(etas, { dateOrder: 'mdy' }))[1]).toBe('2027-01-02T06:00:00Z');
    expect((await etasOf([...etas, '13/02/2027 06:00']))[1]).toBe('2027-02-01T06:00:00Z');
    expect((await etasOf([...etas, '01/13/2027 06:00']))[1]).toBe('2027-01-02T06:00:00Z');
    expect((await read('Vessel,Moves,ETA (MM/DD/YYYY)\nA,5,01/02/2027 06:00')).calls[0].eta).toBe(
      '2027-01-02T06:00:00Z',
    );
  });

  test('is refused when the file has both', async () => {
    expect((await withEtas(['13/01/2027 06:00', '01/14/2027 06:00'])).errors[0].message).toMatch(
      /cannot be day first.*row 2 cannot be month first/,
    );
  });

  test('draws a warning when a spreadsheet program may have swapped some', async () => {
    expect((await withEtas(['2027-12-01 06:00', '13/01/2027 06:00'])).warnings[0].message).toMatch(
      /swapped/,
    );
  });
});

test('dates without a year cross New Year', async () => {
  expect(await etasOf(['30/12 22:00', '02/01 06:00'])).toEqual([
    '2026-12-30T22:00:00Z',
    '2027-01-02T06:00:00Z',
  ]);
});

test.each([
  ['2027-03-28 02:30', 'does not exist', '2027-03-28T00:30:00Z', '2027-03-28T01:30:00Z'],
  ['2027-10-31 02:30', 'happens twice', '2027-10-31T00:30:00Z', '2027-10-31T01:30:00Z'],
])('%s %s in Madrid', async (eta, what, earlier, later) => {
  const timeZone = 'Europe/Madrid';
  const { errors } = await withEtas([eta], { timeZone });
  expect(errors).toMatchObject([
    { row: 2, column: 'ETA', option: 'dst', message: expect.stringMatching(`${what}.*--dst`) },
  ]);
  expect(await etasOf([eta], { timeZone, dst: 'earlier' })).toEqual([earlier]);
  expect(await etasOf([eta], { timeZone, dst: 'later' })).toEqual([later]);
});

test('a stay over a clock change is counted in real hours', async () => {
  const { calls } = await read('Vessel,ETA,ETD\nA,2027-03-27 12:00,2027-03-28 12:00', {
    timeZone: 'Europe/Madrid',
  });
  expect(calls[0].work).toEqual({ hours: 23 });
});

test('times are said to be read as UTC when no zone is known', async () => {
  expect((await withEtas(['2027-01-14 18:30'], { timeZone: undefined })).warnings).toMatchObject([
    { option: 'timeZone' },
  ]);
});
