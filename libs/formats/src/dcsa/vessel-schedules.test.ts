import { expect, test } from 'vitest';
import { read } from '../testing/schedules.js';

const at = (hour) => `2027-01-04T${hour}:00:00Z`;

function transportCall(transportCallReference, place, stamps, fields = {}) {
  const [UNLocationCode, facilitySMDGCode] = place.split(' ');
  const timestamps = stamps.map((stamp) => {
    const [eventTypeCode, eventClassifierCode, hour] = stamp.split(' ');
    return { eventTypeCode, eventClassifierCode, eventDateTime: at(hour) };
  });
  return {
    transportCallReference,
    location: { UNLocationCode, facilitySMDGCode },
    timestamps,
    ...fields,
  };
}

const transportCalls = [
  transportCall('revised', 'NLRTM ONE', [
    'ARRI EST 08',
    'ARRI PLN 06',
    'DEPA PLN 16',
    'DEPA EST 20',
  ]),
  transportCall('half-revised', 'NLRTM', ['ARRI PLN 02', 'DEPA PLN 12', 'ARRI EST 14']),
  transportCall('omitted', 'NLRTM ONE', [], { statusCode: 'ADHO', statusCodes: ['OMIT'] }),
  transportCall('next door', 'NLRTM TWO', ['ARRI PLN 06', 'DEPA PLN 16']),
  transportCall('abroad', 'BEANR', ['ARRI PLN 06', 'DEPA PLN 16']),
];
const schedule = JSON.stringify([
  {
    carrierServiceCode: 'S1',
    vesselSchedules: [{ vesselName: 'Alpha', vesselIMONumber: '9000001', transportCalls }],
  },
]);

test('the calls at our facility are kept, estimates before the long-term plan, with lengths from the vessel list', async () => {
  const { calls, entries, problems } = await read(
    schedule,
    { location: 'nlrtm', facility: 'ONE' },
    { vessels: Buffer.from('IMO,LOA\n9000001,300') },
  );
  expect(problems).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/cancelled.*omitted/) },
  ]);
  expect(calls).toMatchObject([
    {
      id: 'revised',
      vessel: { name: 'Alpha', lengthM: 300 },
      eta: at('08'),
      due: at(20),
      work: { hours: 12 },
    },
    { id: 'half-revised', eta: at(14), work: { hours: 10 } },
  ]);
  expect(entries.at(-1)).toMatchObject({ id: 'omitted', state: 'cancelled' });
});

test('a schedule of several places asks which is ours', async () => {
  expect((await read(schedule)).errors[0].message).toMatch(/NLRTM, BEANR.*--location/);
  expect((await read(schedule, { location: 'NLRTM' })).errors[0].message).toMatch(
    /ONE, TWO.*--facility/,
  );
});
