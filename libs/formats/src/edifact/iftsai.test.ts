import { expect, test } from 'vitest';
import { read } from '../testing/schedules.js';

const message = ({ eta = '202701140630', purpose = '9', port = 'ESBCN' } = {}) =>
  [
    'UNH+1+IFTSAI:D:99B:UN',
    `BGM+TS2+1+${purpose}`,
    "TDT+20+012E+1++NSL:172+++9123456:146::L?'ALBA ?+ CO",
    'LOC+94+FRMRS:139:6',
    'DTM+132:202701120800:203',
    'DTM+133:202701122000:203',
    `LOC+9+${port}:139:6+BEST:BER:ZZZ`,
    `DTM+132:${eta}:203`,
    'DTM+133:202701150030+0000:205'.replace('+0000', '?+0000'),
    'UNT+10+1',
    '',
  ].join("'\r\n");
const MAPPING = { timeZone: 'Europe/Madrid', defaults: { length: 200 } };

test('the port that the message is about is read, in local time unless it has an offset', async () => {
  const { format, calls, errors } = await read(
    `UNB+UNOA:2+A+B+270101:0900+1'${message()}`,
    MAPPING,
  );
  expect([format, errors]).toEqual(['iftsai', []]);
  expect(calls).toEqual([
    {
      id: 'L-ALBA-CO-012E',
      vessel: { name: "L'ALBA + CO", imo: '9123456', lengthM: 200 },
      eta: '2027-01-14T05:30:00Z',
      due: '2027-01-15T00:30:00Z',
      work: { hours: 19 },
      line: 'NSL',
      voyage: '012E',
    },
  ]);
});

test('another port of the rotation can be chosen, and one that is not there is refused', async () => {
  const at = (location) => read(message(), { ...MAPPING, location });
  expect((await at('frmrs')).calls).toMatchObject([{ eta: '2027-01-12T07:00:00Z' }]);
  expect((await at('NLRTM')).errors[0].message).toMatch(/covers FRMRS, ESBCN.*--location/);
  const twoPorts = await read(message() + message({ port: 'ITGOA' }), MAPPING);
  expect(twoPorts.errors).toMatchObject([{ option: 'location' }]);
});

test('a later message replaces an earlier one, or cancels it', async () => {
  const revised = await read(message() + message({ eta: '202701141000' }), MAPPING);
  expect(revised.calls).toMatchObject([{ eta: '2027-01-14T09:00:00Z' }]);
  const cancelled = await read(message() + message({ purpose: '1' }), MAPPING);
  expect(cancelled.entries).toMatchObject([{ state: 'cancelled' }]);
});

test('UNA changes the marks', async () => {
  const text = `UNA:+.? ~${message().replaceAll("'\r\n", '~')}`;
  expect((await read(text, MAPPING)).calls).toHaveLength(1);
});

test('a bad time, half a message and another type of message are refused', async () => {
  expect((await read(message({ eta: '202713400630' }), MAPPING)).errors[0].message).toMatch(
    /segment 8/,
  );
  await expect(read(message().slice(0, -30))).rejects.toThrow(/cut short/);
  await expect(read(message().replace('IFTSAI', 'BAPLIE'))).rejects.toThrow(/"BAPLIE"/);
});
