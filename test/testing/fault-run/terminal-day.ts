import { formatTime, HOUR_MS } from '#contracts';

const START_MS = Date.UTC(2027, 0, 4);
const CRANES = ['K1', 'K2', 'K3', 'K4'];
const CALLS_AT_SEA = 8;

/**
 * An endless, seeded run of a terminal's events. Their times are distinct, so the facts must not
 * depend on their order.
 */
export function* terminalDay(id, random) {
  let count = 0;
  let announced = 0;
  const atSea = [];
  const inHours = (hours) => formatTime(START_MS + count * 60_000 + hours * HOUR_MS);
  const event = (type, data) => ({ id: `e${++count}`, type, time: inHours(0), data });
  const announce = () => {
    atSea.push(`C${++announced}`);
    const work = { moves: 100 + random.below(400), maxCranes: 2 };
    return event('call.announced', {
      id: atSea.at(-1),
      vessel: { lengthM: 150 + random.below(100) },
      eta: inHours(4 + random.below(40)),
      work,
    });
  };
  const delay = () => [
    event('vessel.delayed', { call: random.pick(atSea), eta: inHours(2 + random.below(48)) }),
  ];
  const disruptions = [
    delay,
    delay,
    delay,
    () => [
      event('crane.failed', {
        id: 'hoist',
        crane: random.pick(CRANES),
        until: inHours(1 + random.below(6)),
      }),
    ],
    () => [
      event('quay.closed', {
        id: 'dredging',
        quay: 'Q',
        fromM: 500,
        from: inHours(10),
        until: inHours(12 + random.below(6)),
      }),
    ],
    () => [event('quay.reopened', { id: 'dredging' })],
    () => [
      event('call.pinned', {
        call: random.pick(atSea),
        quay: 'Q',
        positionM: 10 * random.below(30),
      }),
    ],
    () => [event('call.unpinned', { call: random.pick(atSea) })],
    () => [event('call.cancelled', { call: atSea.pop() }), announce()],
    () => [...delay(), event('event.retracted', { id: `e${count}` })],
  ];

  const quays = [{ id: 'Q', lengthM: 700, cranes: CRANES.map((crane) => ({ id: crane })) }];
  yield event('terminal.configured', {
    id,
    clock: 'events',
    quays,
    replan: { timeLimitSeconds: 0.05, quietMs: 50, maxWaitMs: 300 },
  });
  for (;;) {
    while (atSea.length < CALLS_AT_SEA) yield announce();
    const call = atSea.shift();
    yield event('vessel.arrived', { call, at: inHours(0) });
    yield event('vessel.berthed', { call, at: inHours(0), quay: 'Q', positionM: 0 });
    for (let turn = 0; turn < 20; turn++) yield* random.pick(disruptions)();
    yield event('work.reported', { call, movesRemaining: random.below(100) });
    yield event('vessel.departed', { call, at: inHours(0) });
  }
}
