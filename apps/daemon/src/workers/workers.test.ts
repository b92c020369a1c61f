import { afterAll, expect, test } from 'vitest';
import { TooSlowError, Workers } from './workers.js';

const JOBS = new URL(
  `data:text/javascript,${encodeURIComponent(`
    export const double = (value) => 2 * value;
    export function spin() { for (;;); }
    export const exit = () => process.exit(1);
    export function fail() { throw new RangeError('out of range'); }`)}`,
);

const workers = new Workers({ fault() {} });
afterAll(() => workers.onModuleDestroy());

test('a job that never ends is stopped at its deadline, and its lane goes on', async () => {
  await expect(workers.of(JOBS, { lane: 'a', seconds: 0.2 }).spin()).rejects.toThrow(TooSlowError);
  expect(await workers.of(JOBS, { lane: 'a' }).double(2)).toBe(4);
});

test('a job that throws, or ends its thread, fails alone', async () => {
  const jobs = workers.of(JOBS, { lane: 'b' });
  await expect(jobs.fail()).rejects.toThrow('out of range');
  await expect(jobs.exit()).rejects.toThrow('ended in the middle of a job');
  expect(await jobs.double(3)).toBe(6);
});

test('lanes that are stuck hold up no other', async () => {
  for (const lane of ['c', 'c', 'c', 'd'])
    workers
      .of(JOBS, { lane, seconds: 600 })
      .spin()
      .catch(() => undefined);
  expect(await workers.of(JOBS, { lane: 'e' }).double(4)).toBe(8);
});
