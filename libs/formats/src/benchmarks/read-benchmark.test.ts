import { expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { readBenchmark } from './read-benchmark.js';

const CORDEAU = '2 2\n10 0\n12 6\n2 48 46\n0 24 24\n1 3\n60 30\n0 225 0 2\n';
const LALLA_RUIZ = '2\r\n2\r\n1 3\r\n2 0\r\n10 12\r\n99999 6\r\n48 24\r\n60 30';

test.each([CORDEAU, LALLA_RUIZ])(
  'a discrete instance keeps its times, bans and berth hours',
  async (text) => {
    const { calls, closures } = parseScenario(await readBenchmark(text));
    expect(calls).toEqual([
      {
        id: 'C001',
        eta: '2027-01-04T01:00:00Z',
        deadline: '2027-01-06T00:00:00Z',
        work: { hoursByBerth: { B1: 10, B2: 12 } },
      },
      {
        id: 'C002',
        eta: '2027-01-04T03:00:00Z',
        deadline: '2027-01-05T06:00:00Z',
        work: { hoursByBerth: { B2: 6 } },
      },
    ]);
    expect(closures).toMatchObject([
      { fromM: 0, until: '2027-01-04T02:00:00Z' },
      { fromM: 110, from: '2027-01-05T00:00:00Z' },
    ]);
  },
);

test("Kramer's weights become the call's costs", async () => {
  const { calls } = await readBenchmark(`${LALLA_RUIZ} 1 3`);
  expect(calls.map(({ costs }) => costs)).toEqual([
    undefined,
    { waitPerHour: 3, alongsidePerHour: 3 },
  ]);
});

test("Santini's sections are 50 m of a continuous quay", async () => {
  const instance = {
    n_ships: 1,
    n_periods: 48,
    berth_len: [1, 1, 1],
    arrival_time: [5],
    handling_time: [8],
    ship_len: [2],
  };
  const { terminal, calls } = parseScenario(await readBenchmark(JSON.stringify(instance)));
  expect(terminal.quays).toMatchObject([{ lengthM: 150, gridM: 50 }]);
  expect(calls).toMatchObject([
    { vessel: { lengthM: 100 }, eta: '2027-01-04T05:00:00Z', work: { hours: 8 } },
  ]);
});

test.each([
  [LALLA_RUIZ.slice(0, -3), /ends within the latest ends/],
  [`${LALLA_RUIZ} 1 3 9`, /1 numbers too many/],
  ['2 2\nten', /line 2: "ten" is not a number/],
  ['900000 900000', /ends within the handling times/],
])('a broken file is refused', async (text, message) => {
  await expect(readBenchmark(text)).rejects.toThrow(message);
});

test("Santini's times by position are hours by berth, where the hull fits", async () => {
  const instance = {
    n_ships: 1,
    n_periods: 48,
    berth_len: [1, 1, 1],
    arrival_time: [5],
    ship_len: [2],
  };
  const text = (times) => JSON.stringify({ ...instance, handling_time: [times] });
  const { terminal, calls } = parseScenario(await readBenchmark(text([10, 8, 10])));
  expect(terminal.quays[0].berths).toHaveLength(3);
  expect(calls[0].work).toEqual({ hoursByBerth: { B1: 10, B2: 8 } });
  await expect(readBenchmark(text([10, 8]))).rejects.toThrow(/handling_time\[0\]: has 2 values/);
});
