import { announced, configured, event, hour } from './events.js';

const told = (hours, type, data, envelope = {}) =>
  event(type, data, { time: hour(hours), ...envelope });
const actual =
  (type) =>
  (hours, atHours, place = {}) =>
    told(hours, type, { call: 'ERNE', at: hour(atHours), ...place });
const [arrived, berthed, departed] = ['arrived', 'berthed', 'departed'].map((what) =>
  actual(`vessel.${what}`),
);
const eta = (hours, etaHours, source) =>
  told(hours, 'vessel.delayed', { call: 'ERNE', eta: hour(etaHours) }, { source });
const tick = (hours) => told(hours, 'crane.restored', { crane: 'K1' });

/** Twelve hours of work for the one crane. */
const ship = (id, etaHours, vessel = {}) =>
  announced(id, etaHours, {
    vessel: { lengthM: 200, ...vessel },
    work: { moves: 300, maxCranes: 1 },
  });

const withBerths = (terminal, ...names) => {
  const berths = names.map((id, index) => ({ id, fromM: 250 * index, toM: 250 * (index + 1) }));
  const cranes = names.map((_, index) => ({ id: `K${index + 1}` }));
  return configured(terminal, { quays: [{ id: 'Q', lengthM: 500, berths, cranes }] });
};
const later = (hours, report) => ({ ...report, time: hour(hours) });

const LOGS = {
  'late-departure': () => [
    berthed(2, 2, { berth: 'West' }),
    berthed(7, 7, { berth: 'East' }),
    departed(8, 6.5),
  ],
  'cancelled-alongside': () => [
    berthed(2, 2, { berth: 'West' }),
    told(3, 'call.cancelled', { call: 'ERNE' }),
  ],
  'early-departure': () => [berthed(2, 2, { berth: 'West' }), departed(3, 14)],
  'wrong-year': () => [arrived(2, 2 + 365 * 24), eta(3, 5)],
  'retracted-berthing': () => [
    berthed(2, 2, { berth: 'West' }),
    { ...berthed(4, -3, { berth: 'East' }), id: 'slip' },
    told(4.25, 'event.retracted', { id: 'slip' }),
  ],
  'late-outage': () => [
    berthed(2, 2, { berth: 'West' }),
    tick(8),
    ...['K1', 'K2'].map((crane) =>
      told(9, 'crane.failed', { crane, from: hour(4), until: hour(7) }),
    ),
  ],
  'next-week': () => [
    berthed(2, 2, { berth: 'West' }),
    departed(14, 14),
    later(40, ship('ERNE', 170)),
    eta(50, 172),
  ],
  renumbered: (id) => [berthed(2, 2, { berth: 'West' }), later(3, withBerths(id, 'East', 'West'))],
  twins: () => [later(1, ship('ERNE-2', 3, { imo: 9000001 }))],
  'no-show': (id) => [
    withBerths(id, 'West'),
    later(1, ship('FULMAR', 100)),
    tick(96),
    told(100, 'vessel.arrived', { call: 'FULMAR', at: hour(100) }),
  ],
  wobble: () =>
    [-4, 2, -1, 5, -6, -2, 0, 3, -5].map((minutes, turn) =>
      eta((turn + 1) / 10, 2 + minutes / 60, 'ais'),
    ),
  dispute: () =>
    [1, 2, 3, 4, 5, 6, 7, 8].map((turn) =>
      turn % 2 ? eta(turn / 10, 9, 'ais') : eta(turn / 10, 4, 'agent'),
    ),
};

export const WRONG_REPORTS = Object.keys(LOGS);

/**
 * Sends a new terminal of that name a log with one kind of wrong report, about ERNE, which is due
 * at 02:00. It waits for a replan after each event, and gives the reasons for those that were
 * refused.
 */
export async function sendWrongReports(daemon, terminal) {
  const start = [withBerths(terminal, 'West', 'East'), ship('ERNE', 2, { imo: 9000001 })];
  const refusals = [];
  for (const events of [start, ...LOGS[terminal](terminal)]) {
    const { status, body } = await daemon.request(`/${terminal}/events`, events);
    if (status >= 400) refusals.push(body.detail);
    await daemon.caughtUp(terminal);
  }
  return refusals;
}
