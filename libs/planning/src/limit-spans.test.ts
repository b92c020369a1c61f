import { expect, test } from 'vitest';
import { HOUR_MS } from '#contracts';
import { limitSpans } from './limit-spans.js';
import { scenario } from './testing/by-hand.js';

/** Hours after midnight UTC on a Saturday, over three days in Berlin. */
function hoursOf(saturday, daily) {
  const limits = [{ id: 'L', on: 'cranes', count: 1, daily }];
  const given = scenario([], { terminal: { timeZone: 'Europe/Berlin', limits } });
  const midnight = Date.parse(saturday);
  return limitSpans(given, { from: midnight, until: midnight + 72 * HOUR_MS }).map(
    ({ from, until }) => [(from - midnight) / HOUR_MS, (until - midnight) / HOUR_MS],
  );
}

test('a night shift is an hour shorter or longer when the clocks change', () => {
  const night = { from: '22:00', until: '06:00', days: ['sat'] };
  expect(hoursOf('2027-01-09', night)).toEqual([[21, 29]]);
  expect(hoursOf('2027-03-27', night)).toEqual([[21, 28]]);
  expect(hoursOf('2027-10-30', night)).toEqual([[20, 29]]);
});

test('equal times mean the whole day, be it of 23 or 25 hours', () => {
  const sunday = { from: '00:00', until: '00:00', days: ['sun'] };
  expect(hoursOf('2027-03-27', sunday)).toEqual([[23, 46]]);
  expect(hoursOf('2027-10-30', sunday)).toEqual([[22, 47]]);
});

test('a break takes every slot that it touches', () => {
  expect(hoursOf('2027-01-09', { from: '12:45', until: '13:15', days: ['mon'] })).toEqual([
    [59, 61],
  ]);
});
