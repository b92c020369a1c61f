import { expect, it } from 'vitest';
import { rehearse } from './rehearsal.js';

it('ends by itself, or as soon as the thread has other work', async () => {
  const looksWhileIdleFor = async (solves) => {
    let looks = 0;
    await rehearse(() => looks++ < solves);
    return looks;
  };
  expect(await looksWhileIdleFor(1)).toBe(2);
  expect(await looksWhileIdleFor(Infinity)).toBeGreaterThan(2);
});
