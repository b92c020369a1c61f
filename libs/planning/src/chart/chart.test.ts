import { describe, expect, it } from 'vitest';
import { parseScenario } from '#contracts';
import { localTimeLabel } from '../time-labels.js';
import { ChartFrame } from './chart-frame.js';
import { chartModel } from './chart-model.js';
import { chartSvg } from './chart-svg.js';
import { shorten, textWidth, wrap } from './fit-text.js';
import { clockTicks, localDays } from './local-time.js';

const at = (hour) => new Date(Date.UTC(2027, 0, 4, hour)).toISOString();
const berths = [
  { id: 'B1', fromM: 0, toM: 200 },
  { id: 'B2', fromM: 200, toM: 400 },
  { id: 'B3', fromM: 400, toM: 600 },
];

function planned(vessel, placement = {}, quay = {}) {
  const scenario = parseScenario({
    now: at(0),
    terminal: {
      id: 't',
      quays: [{ id: 'Q', lengthM: 600, cranes: [{ id: 'QC1' }, { id: 'QC2' }], ...quay }],
    },
    calls: [{ id: 'A', vessel, eta: at(1), due: at(8), work: { hours: 6 } }],
  });
  const assignment = {
    call: 'A',
    quay: 'Q',
    positionM: 200,
    start: at(4),
    workEnd: at(10),
    end: at(10),
    cranes: [],
    ...placement,
  };
  return {
    scenario,
    plan: { assignments: [{ ...assignment, cost: { total: 0 } }], unplaced: [], warnings: [] },
  };
}

function dayIn(zone, date) {
  const noon = Date.parse(`${date}T15:00:00Z`);
  const [day] = localDays({ from: noon, until: noon + 1 }, zone);
  return {
    day,
    hours: (step) =>
      clockTicks(day, zone, step * 60).map(
        ({ at, label }) => `${(at - day.from) / 3_600_000}=${label}`,
      ),
  };
}

describe('the time axis', () => {
  it('has no 02:00 on a day of 23 hours', () => {
    const { day, hours } = dayIn('Europe/Amsterdam', '2027-03-28');
    expect(day.labels[0]).toBe('Sun 28 Mar · 23-hour day');
    expect(hours(1).slice(0, 4)).toEqual(['0=00:00', '1=01:00', '2=03:00', '3=04:00']);
    expect(hours(6)).toEqual(['0=00:00', '5=06:00', '11=12:00', '17=18:00']);
  });

  it('has 02:00 twice on a day of 25 hours, and labels tell the two apart', () => {
    expect(dayIn('Europe/Amsterdam', '2027-10-31').hours(1).slice(1, 5)).toEqual([
      '1=01:00',
      '2=02:00',
      '3=02:00',
      '4=03:00',
    ]);
    expect(localTimeLabel('2027-10-31T00:30:00Z', 'Europe/Amsterdam', 'clock')).toBe(
      '02:30 (UTC+2)',
    );
    expect(localTimeLabel('2027-10-31T01:30:00Z', 'Europe/Amsterdam', 'clock')).toBe(
      '02:30 (UTC+1)',
    );
    expect(localTimeLabel('2027-10-31T02:30:00Z', 'Europe/Amsterdam', 'clock')).toBe('03:30');
  });

  it('starts at 01:00 where the clocks skip midnight', () => {
    expect(dayIn('America/Santiago', '2027-09-05').hours(1).slice(0, 2)).toEqual([
      '0=01:00',
      '1=02:00',
    ]);
  });
});

describe('a vessel', () => {
  it('covers its hours and its metres', () => {
    const { scenario, plan } = planned({ lengthM: 150 });
    const model = chartModel(scenario, plan);
    const range = { from: Date.parse(at(0)), until: Date.parse(at(20)) };
    const frame = new ChartFrame(model.terminal, {
      range,
      width: 1056,
      height: 620,
      showCranes: false,
    });
    expect(frame.box(model.vessels[0])).toEqual({
      x: 56 + 200,
      y: 20 + 200,
      width: 300,
      height: 150,
    });
    expect(model.vessels[0].notes).toEqual(['late 2 h', 'waits 3 h', '04:00–10:00']);
  });

  it.each([
    [undefined, 400],
    [200, 400],
    [201, 600],
  ])('of length %s at the second berth reaches metre %s', (lengthM, toM) => {
    const { scenario, plan } = planned({ lengthM }, {}, { berths });
    expect(chartModel(scenario, plan).vessels[0]).toMatchObject({ fromM: 200, toM });
  });

  it('has one bar for each unbroken spell of a crane', () => {
    const shift = (from, until, ...ids) => ({ from: at(from), until: at(until), ids });
    const { scenario, plan } = planned(
      { lengthM: 150 },
      { cranes: [shift(4, 6, 'QC1', 'QC2'), shift(6, 8, 'QC1'), shift(8, 10, 'QC1', 'QC2')] },
    );
    const bars = chartModel(scenario, plan).craneStints.map(
      ({ crane, from, until }) => `${crane} ${(until - from) / 3_600_000} h`,
    );
    expect(bars).toEqual(['QC1 6 h', 'QC2 2 h', 'QC2 2 h']);
  });
});

it('shows the lowest limit at each time, and no row for one that never varies', () => {
  const { scenario, plan } = planned({ lengthM: 150 });
  scenario.terminal.limits = [
    { id: 'roster', on: 'cranes', count: 2 },
    { id: 'pilots', on: 'movements', count: 1 },
  ];
  scenario.limits = [
    { id: 'extra', on: 'cranes', count: 4, from: at(2), until: at(8), replaces: 'roster' },
    { id: 'wind', on: 'cranes', count: 0, from: at(4), until: at(5) },
  ];
  const [gangs, ...others] = chartModel(scenario, plan).limitRows;
  const changes = gangs.spans
    .slice(1)
    .map(({ from, limit }) => [new Date(from).toISOString(), limit.count]);
  expect(changes).toEqual([
    [at(2), 4],
    [at(4), 0],
    [at(5), 4],
    [at(8), 2],
  ]);
  expect(others).toEqual([]);
});

it('fits a name into the room that there is', () => {
  expect(wrap('NORDIC MORNING STAR', textWidth('MORNING STAR', 11), 11, 2)).toEqual([
    'NORDIC',
    'MORNING STAR',
  ]);
  expect(shorten('현대 브레이브 현대', 50, 10)).toBe('현대 브…');
  expect(shorten('NORDIC', 12, 11)).toBe('');
});

it('keeps markup and control characters in a name as text in the file', () => {
  const { scenario, plan } = planned({ name: '<script>"&\u0001</script>', lengthM: 150 });
  const svg = chartSvg(scenario, plan);
  expect(svg).toContain('>&#60;script&#62;&#34;&#38;\ufffd&#60;/script&#62;</text>');
  expect(svg).not.toMatch(/<script|NaN|Infinity|undefined/);
});
