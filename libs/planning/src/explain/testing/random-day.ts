import { HOUR_MS, InputError } from '#contracts';
import { solve } from '#solver';
import { at } from '../../testing/by-hand.js';
import { event, MemoryStore, retraction } from '../../testing/memory-store.js';

const NAMES = 'ALBA BORA CALA DORA ELBA FARO GAIA HERA IONA JUNO KORA LUNA'.split(' ');
const CRANES = ['K1', 'K2', 'K3', 'K4', 'K5', 'K6'];
const hourOf = (time) => (Date.parse(time) - Date.parse(at(0))) / HOUR_MS;

function dice(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  return {
    between,
    chance: (p) => next() < p,
    pick: (items) => items[between(0, items.length - 1)],
  };
}

const tideFrom = (hour) => ({
  anyTimeDraftM: 13,
  windows: Array.from({ length: 30 }, (_, index) => ({
    from: at(hour + 12 * index),
    until: at(hour + 12 * index + 6),
    maxDraftM: 15,
  })),
});

/** Odd seeds have gangs, pilots, transfers, turnover and windows. Every third has berths. */
function terminalOf(seed) {
  const berths = [0, 1, 2].map((at) => ({
    id: `B${at + 1}`,
    fromM: 300 * at,
    toM: 300 * at + 300,
  }));
  const cranes = CRANES.map((id, at) => ({
    id,
    fromM: Math.max(0, 150 * at - 300),
    toM: Math.min(900, 150 * at + 450),
  }));
  const layout = seed % 3 === 0 ? { berths } : { gridM: 50, clearanceM: 20 };
  const crewed = {
    craneTransferMinutes: 30,
    turnoverMinutes: 30,
    mooringMinutes: 30,
    unmooringMinutes: 30,
    windows: { fromFirstEta: true },
    limits: [
      { id: 'nights', on: 'cranes', count: 4, daily: { from: '22:00', until: '06:00' } },
      { id: 'meal', on: 'cranes', count: 0, daily: { from: '12:00', until: '12:30' } },
      { id: 'pilot', on: 'movements', count: 1 },
    ],
  };
  return {
    id: 'north',
    clock: 'events',
    quays: [{ id: 'Q', lengthM: 900, ...layout, cranes }],
    extraWorkPer100M: 0.02,
    tide: tideFrom(2),
    ...(seed % 2 === 1 && crewed),
  };
}

function callOf(random, name, hour) {
  const eta = hour + random.between(2, 72) / 2;
  const moves = 50 * random.between(4, 16);
  return {
    id: name.toLowerCase(),
    vessel: { name, lengthM: random.pick([180, 230, 280]), draftM: random.pick([11, 12, 12, 14]) },
    eta: at(eta),
    due: at(eta + 3 + moves / 50),
    work: random.chance(0.1) ? { hours: moves / 50 } : { moves, maxCranes: random.between(2, 3) },
    preferred: { quay: 'Q', positionM: random.pick([0, 300, 600]) },
  };
}

/** The berthings and departures that are due, give or take. Now and then one goes unreported. */
function actuals(random, hour, { scenario, plan }) {
  return plan.assignments.flatMap(({ call, start, end, quay, positionM }) => {
    const { berthed } = scenario.calls.find(({ id }) => id === call);
    const due = hourOf(berthed ? end : start);
    if (due > hour || random.chance(0.15)) return [];
    const when = at(Math.min(hour, due + random.pick([0, 0, 0.2, 1])));
    return berthed
      ? [event('vessel.departed', hour, { call, at: when })]
      : [event('vessel.berthed', hour, { call, at: when, quay, positionM })];
  });
}

/** One piece of news, as a type and its data. It may name something that is not there. */
function mishap(random, hour, { terminal, calls, outages, closures, limits = [] }) {
  const { between, pick, chance } = random;
  const coming = pick(calls.filter(({ berthed }) => !berthed));
  const alongside = pick(calls.filter(({ berthed, work }) => berthed && work.moves > 0));
  const from = hour + between(0, 10);
  const period = { from: at(from), until: at(from + between(2, 8)) };
  const revise = (fields) => coming && ['call.revised', { call: coming.id, ...fields }];
  const delay = () =>
    coming && [
      'vessel.delayed',
      { call: coming.id, eta: at(Math.max(hour, hourOf(coming.eta) + between(-8, 20) / 2)) },
    ];
  const more = () =>
    coming?.work.moves &&
    revise({ work: { moves: Math.max(50, coming.work.moves + pick([-300, -20, 20, 500])) } });
  const pinned = calls.find(({ pin }) => pin);
  return pick([
    delay,
    delay,
    delay,
    more,
    more,
    () => coming?.work.moves && revise({ work: { maxCranes: between(1, 4) } }),
    () => coming?.work.moves && revise({ work: { cranes: CRANES.slice(1, 5) } }),
    () =>
      revise(pick([{ vessel: { lengthM: 295 } }, { vessel: { draftM: 14 } }, { due: at(from) }])),
    () =>
      revise(
        pick([
          { preferred: { quay: 'Q', positionM: 300 } },
          { allowed: [{ quay: 'Q', fromM: 300 }] },
        ]),
      ),
    () =>
      alongside && [
        'work.reported',
        {
          call: alongside.id,
          movesRemaining: Math.round((alongside.work.moves * between(5, 15)) / 10),
        },
      ],
    () => [
      'crane.failed',
      {
        crane: pick(CRANES),
        until: at(hour + between(4, 20)),
        ...(chance(0.2) && { blocksAtM: 450 }),
      },
    ],
    () => outages[0] && ['crane.restored', { crane: outages[0].crane }],
    () => ['quay.closed', { id: 'works', quay: 'Q', fromM: pick([0, 300]), toM: 400, ...period }],
    () => closures.some(({ id }) => id === 'works') && ['quay.reopened', { id: 'works' }],
    () =>
      terminal.limits && [
        'limit.set',
        { id: 'weather', on: pick(['cranes', 'movements']), count: 0, ...period },
      ],
    () =>
      terminal.limits && [
        'limit.set',
        { id: 'extra', on: 'cranes', count: 6, replaces: 'nights', until: at(hour + 24) },
      ],
    () => limits[0] && ['limit.lifted', { id: limits[0].id }],
    () => coming && chance(0.4) && ['call.cancelled', { call: coming.id }],
    () =>
      pinned
        ? ['call.unpinned', { call: pinned.id }]
        : coming && ['call.pinned', { call: coming.id, quay: 'Q', positionM: 600 }],
    () => chance(0.5) && ['tide.updated', tideFrom(between(0, 5))],
  ])();
}

/** The replans of a seeded day at a crowded quay, each with the plan before it and its events. */
export async function* randomDay(seed, replans = 16) {
  const random = dice(seed);
  const store = new MemoryStore();
  const names = [...NAMES];
  const announce = (hour) => event('call.announced', hour, callOf(random, names.shift(), hour));
  let batch = [
    event('terminal.configured', 0, terminalOf(seed)),
    ...Array.from({ length: 8 }, () => announce(0)),
  ];
  let before;
  let undoable;
  for (let step = 0, hour = 0; step <= replans; step++) {
    const sent = store.log.length;
    for (const each of batch) {
      await store.send([each], before?.plan.assignments).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
    }
    const { scenario, warnings } = store.situation(hour, before);
    const plan = await solve(scenario, { method: 'vns', iterations: 60, seed });
    const after = { scenario, plan: { ...plan, warnings: [...plan.warnings, ...warnings] } };
    yield {
      before,
      after,
      events: store.log.slice(sent).filter(({ outcome }) => outcome === 'applied'),
    };

    before = after;
    hour += random.pick([0.25, 1, 1.5, 3]);
    const mishaps = Array.from({ length: random.pick([1, 1, 2, 3]) }, () =>
      mishap(random, hour, scenario),
    )
      .filter(Boolean)
      .map(([type, data]) => event(type, hour, data));
    batch = [...actuals(random, hour, after), ...mishaps];
    if (undoable && random.chance(0.15)) batch.push(retraction(hour, undoable));
    if (names.length > 0 && random.chance(0.2)) batch.push(announce(hour));
    undoable = mishaps[0];
  }
}
