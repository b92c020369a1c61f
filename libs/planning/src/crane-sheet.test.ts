import { expect, test } from 'vitest';
import { parseScenario } from '#contracts';
import { craneSheet, parseShiftStarts, shiftStartsOf } from './crane-sheet.js';

const scenarioWith = (fields = {}) =>
  parseScenario({
    now: '2027-01-04T00:00:00Z',
    terminal: {
      id: 'north',
      quays: [{ id: 'Q', lengthM: 600, cranes: [{ id: 'West' }, { id: 'East' }] }],
      ...fields,
    },
    calls: [
      {
        id: 'A',
        vessel: { name: 'Alpha', lengthM: 200 },
        eta: '2027-01-04T00:00:00Z',
        work: { moves: 500, maxCranes: 2 },
      },
    ],
  });
const planWith = (...cranes) => ({
  assignments: [{ call: 'A', quay: 'Q', positionM: 100, cranes }],
});
const at = (hour) => `2027-01-04T${String(hour).padStart(2, '0')}:00:00Z`;
const hourOf = (time) => new Date(time).getUTCHours();

test('a job lasts while the crane stays, and is cut at the change of shift', () => {
  const plan = planWith(
    { from: at(8), until: at(10), ids: ['East'] },
    { from: at(10), until: at(12), ids: ['West', 'East'] },
    { from: at(13), until: at(16), ids: ['East'] },
  );
  const shifts = craneSheet(scenarioWith(), plan);
  const lines = shifts.map(({ from, jobs }) => [
    hourOf(from),
    ...jobs.map((job) => `${job.crane} ${hourOf(job.from)}-${hourOf(job.until)}`),
  ]);
  expect(lines).toEqual([
    [6, 'West 10-12', 'East 8-12', 'East 13-14'],
    [14, 'East 14-16'],
  ]);
  expect(shifts[0].jobs[0]).toMatchObject({ call: 'A', vessel: 'Alpha', place: '100 m' });
});

test('the night in which the clocks go forward is an hour shorter', () => {
  const plan = planWith({
    from: '2027-03-27T23:00:00Z',
    until: '2027-03-28T02:00:00Z',
    ids: ['East'],
  });
  expect(craneSheet(scenarioWith({ timeZone: 'Europe/Madrid' }), plan)).toMatchObject([
    { from: '2027-03-27T21:00:00Z', until: '2027-03-28T04:00:00Z' },
  ]);
});

test('shifts come from the roster, and not from breaks or pilots', () => {
  const limits = [
    { id: 'night', on: 'cranes', count: 1, daily: { from: '19:00', until: '07:00' } },
    { id: 'lunch', on: 'cranes', count: 0, daily: { from: '12:00', until: '12:30' } },
    { id: 'dark', on: 'movements', count: 0, daily: { from: '20:00', until: '05:00' } },
  ];
  expect(shiftStartsOf(scenarioWith({ limits }).terminal)).toEqual(['07:00', '19:00']);
  expect(parseShiftStarts('18, 6:30')).toEqual(['06:30', '18:00']);
  expect(() => parseShiftStarts('6,25')).toThrow(/"25" is not a time of day/);
});
