import fc from 'fast-check';
import { at, call, QUAY, terminal } from '../../testing/by-hand.js';
import { event } from '../../testing/memory-store.js';

const hour = fc.integer({ min: 0, max: 40 }).map(at);
const id = fc.constantFrom('A', 'A', '__proto__');
const crane = fc.constantFrom('K1', 'K2');
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const often = (weight, arbitrary) => ({ weight, arbitrary });

/** `hoursAgo` becomes `at` once the report has its time. */
const actual = { call: id, hoursAgo: fc.constantFrom(0, 0, 0.5, 2, 6, -0.5) };
const etas = fc.constantFrom(10, 10.1, 20, 20.1, 35).map(at);
const rate = fc.constantFrom(8, 12);

export const ofType = (type, fields) => fc.record(fields).map((data) => ({ type, data }));

export const craneReport = fc.oneof(
  ofType('crane.failed', {
    crane,
    id: maybe(fc.constantFrom('x', 'y')),
    from: maybe(hour),
    until: maybe(fc.constant(at(70))),
  }),
  ofType('crane.restored', { crane, id: maybe(fc.constantFrom('x', 'y')) }),
);

const quayWith = (names) => ({
  ...QUAY,
  berths: names.map((name, index) => ({ id: name, fromM: 300 * index, toM: 300 * (index + 1) })),
});

export const anyTerminal = fc
  .record({
    movesPerCraneHour: rate,
    turnoverMinutes: maybe(fc.constant(120)),
    craneTransferMinutes: maybe(fc.constant(60)),
    windows: maybe(fc.constant({ fromFirstEta: true })),
    sources: maybe(fc.constant(['agent'])),
    quays: fc.constantFrom([quayWith(['B1', 'B2'])], [quayWith(['B2', 'B1'])]),
  })
  .map(terminal);

const anyWork = fc.record({
  moves: fc.nat(900),
  maxCranes: fc.constant(2),
  movesPerCraneHour: maybe(rate),
});

const fromAnySource = (reports) =>
  fc
    .tuple(reports, fc.constantFrom('/', 'ais', 'agent'))
    .map(([report, source]) => ({ ...report, source }));

/** Any but a retraction. Its calls are A and `__proto__`. */
export const anyNews = fc.oneof(
  anyTerminal.map((data) => ({ type: 'terminal.configured', data })),
  ofType('tide.updated', { anyTimeDraftM: fc.nat(20), windows: fc.constant([]) }),
  often(
    4,
    fc.tuple(id, etas, anyWork).map(([name, eta, work]) => ({
      type: 'call.announced',
      data: call(name, { eta, work }),
    })),
  ),
  often(
    2,
    ofType('call.revised', {
      call: id,
      eta: maybe(etas),
      remarks: fc.constantFrom('reefers', null),
      work: maybe(
        fc.oneof(fc.record({ moves: fc.nat(900) }), fc.record({ movesPerCraneHour: rate })),
      ),
    }),
  ),
  ofType('call.cancelled', { call: id }),
  often(4, fromAnySource(ofType('vessel.delayed', { call: id, eta: etas }))),
  ofType('vessel.arrived', actual),
  often(3, ofType('vessel.berthed', { ...actual, berth: fc.constantFrom('B1', 'B2') })),
  often(3, ofType('work.reported', { call: id, movesRemaining: fc.nat(900) })),
  often(2, ofType('vessel.departed', actual)),
  ofType('quay.closed', { id, quay: fc.constant('Q'), from: maybe(hour) }),
  ofType('quay.reopened', { id }),
  ofType('limit.set', { id, on: fc.constant('cranes'), count: fc.nat(2), from: maybe(hour) }),
  ofType('limit.lifted', { id }),
  ofType('call.pinned', { call: id, start: hour }),
  ofType('call.unpinned', { call: id }),
  often(2, craneReport),
);

export const anyReport = fc.oneof(
  often(6, anyNews),
  ofType('event.retracted', { id: fc.nat(30).map((index) => `e${index}`) }),
);

/** The events e0, e1 and so on, half an hour apart. */
export function inTimeOrder(reports) {
  return reports
    .map(({ type, source, data: { hoursAgo, ...data } }, index) => ({
      ...event(type, index / 2, data, `e${index}`),
      ...(hoursAgo !== undefined && { data: { ...data, at: at(index / 2 - hoursAgo) } }),
      source,
    }))
    .filter((each) => each.id !== each.data.id);
}
