import { expect, test } from 'vitest';
import { dataFromFields } from './field-arguments.js';

const clock = async () => ({ now: '2027-01-04T00:00:00Z', timeZone: 'Asia/Seoul' });
const read = async (type, line) =>
  JSON.parse(JSON.stringify(await dataFromFields(type, line.split(' '), clock)));

test.each([
  [
    'call.announced',
    'id=007 voyage=042 work.moves=42',
    { id: '007', voyage: '042', work: { moves: 42 } },
  ],
  [
    'call.announced',
    'work.cranes=1,K2 vessel.imo=9074729',
    { work: { cranes: ['1', 'K2'] }, vessel: { imo: '9074729' } },
  ],
  [
    'call.announced',
    'work.hoursByBerth.B1=12 costs.perChange=0',
    { work: { hoursByBerth: { B1: 12 } }, costs: { perChange: 0 } },
  ],
  [
    'call.announced',
    'proForma=2027-01-05T06:00 remarks=null',
    { proForma: '2027-01-04T21:00:00Z', remarks: 'null' },
  ],
  [
    'call.revised',
    'allowed.0.quay=A allowed.0.toM=300 allowed.1.quay=B',
    { allowed: [{ quay: 'A', toM: 300 }, { quay: 'B' }] },
  ],
  [
    'call.revised',
    'allowed=[{"quay":"A"}] due= work.cranes=null',
    { allowed: [{ quay: 'A' }], due: null, work: { cranes: null } },
  ],
  ['call.pinned', 'bollard=15 start=now+90m', { bollard: '15', start: '2027-01-04T01:30:00.000Z' }],
  [
    'limit.set',
    'count=0 daily.from=22:00 daily.days=sat,sun',
    { count: 0, daily: { from: '22:00', days: ['sat', 'sun'] } },
  ],
  ['terminal.configured', 'windows.fromFirstEta=true', { windows: { fromFirstEta: true } }],
])('%s %s', async (type, line, data) => {
  expect(await read(type, line)).toEqual(data);
});

test.each([
  ['moves', 'is not a field and its value'],
  ['allowed.2.quay=A', 'number the items of a list from 0'],
  ['allowed.quay=A', 'number the items of a list from 0'],
  ['allowed=[{', 'not valid JSON'],
  ['eta=2027-02-30T06:00', 'is not a time'],
])('%s is refused', async (line, message) => {
  await expect(read('call.revised', line)).rejects.toThrow(message);
});
