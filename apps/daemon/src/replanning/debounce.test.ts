import { Subject } from 'rxjs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { debounceWithMaxWait } from './debounce.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** When values come out, and which, given the moments at which they go in. */
function emissions(moments, { quietAt = (_ms) => 250, meanwhile = (_ms) => {} } = {}) {
  const values = new Subject();
  const out = [];
  let nowMs = 0;
  values.pipe(debounceWithMaxWait()).subscribe(({ sentMs }) => out.push([nowMs, sentMs]));
  while (nowMs < 6000) {
    meanwhile(nowMs);
    if (moments.includes(nowMs))
      values.next({ sentMs: nowMs, quietMs: quietAt(nowMs), maxWaitMs: 2000 });
    nowMs += 10;
    vi.advanceTimersByTime(10);
  }
  return out;
}

test('a burst gives its last value once, after the quiet time', () => {
  expect(emissions([0, 100, 200])).toEqual([[450, 200]]);
});

test('an endless stream gives a value at each maximum wait', () => {
  const everyTenth = Array.from({ length: 60 }, (_, index) => index * 100);
  expect(emissions(everyTenth)).toEqual([
    [2000, 1900],
    [4000, 3900],
    [6000, 5900],
  ]);
});

test('a value with no quiet time takes those that wait with it', () => {
  expect(emissions([0, 100], { quietAt: (ms) => (ms === 100 ? 0 : 250) })).toEqual([[110, 100]]);
});

test('a system clock that steps back delays nothing', () => {
  expect(
    emissions([0], { meanwhile: (ms) => ms === 100 && vi.setSystemTime(Date.now() - 3_600_000) }),
  ).toEqual([[250, 0]]);
});
