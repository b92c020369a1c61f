import { describe, expect, test } from 'vitest';
import { LIMITS, parseEvent } from '#contracts';
import { at, call, stay, terminal } from '../testing/by-hand.js';
import { event, MemoryStore, retraction } from '../testing/memory-store.js';
import { nowOf, supposeEvents, terminalOf } from '../index.js';

const configured = (rest = {}, hours = 0) => event('terminal.configured', hours, terminal(rest));
const withCall = () =>
  new MemoryStore().sendEach(
    configured(),
    event('call.announced', 1, call('A', { eta: at(10), earliest: at(8) })),
  );
const delay = (hours, eta) => event('vessel.delayed', hours, { call: 'A', eta: at(eta) });

describe('the latest time wins', () => {
  test('whatever the order of delivery, and equal times go by arrival', async () => {
    const [newer, older, tied] = [delay(5, 20), delay(4, 30), delay(5, 40)];
    const store = await (await withCall()).sendEach(newer, older);
    expect(store.call('A').call).toMatchObject({ eta: at(20) });
    expect(store.call('A').call.earliest).toBeUndefined();
    await store.sendEach(tied);
    expect(store.call('A').call.eta).toBe(at(40));
    expect(store.outcomes(newer, older, tied)).toEqual(['applied', 'superseded', 'applied']);
  });

  test('but an actual beats an estimate', async () => {
    for (const [type, status] of Object.entries({
      arrived: 'arrived',
      berthed: 'berthed',
      departed: 'departed',
    })) {
      const late = delay(9, 50);
      const store = await (
        await withCall()
      ).sendEach(event(`vessel.${type}`, 3, { call: 'A', at: at(3) }), late);
      expect([store.call('A').status, ...store.outcomes(late)]).toEqual([status, 'superseded']);
      if (type !== 'departed') expect(store.call('A').call.eta).toBe(at(3));
    }
  });

  test('an announcement reinstates a cancelled call, keeping its pin, and an ETA does not', async () => {
    const store = await withCall();
    await store.sendEach(
      event('call.pinned', 2, { call: 'A', quay: 'Q' }),
      event('call.cancelled', 3, { call: 'A' }),
      delay(4, 20),
    );
    expect(store.call('A').status).toBe('cancelled');
    await store.sendEach(event('call.announced', 5, call('A', { eta: at(30) })));
    expect(store.call('A')).toMatchObject({
      status: 'expected',
      call: { eta: at(30) },
      pin: { data: { quay: 'Q' } },
    });
  });

  test('a tide table outlasts a configuration that has none', async () => {
    const tide = (anyTimeDraftM) => ({ anyTimeDraftM, windows: [] });
    const store = await new MemoryStore().sendEach(
      configured({ tide: tide(1) }),
      event('tide.updated', 1, tide(2)),
      configured({}, 2),
    );
    expect(terminalOf(store.live()).tide).toEqual(tide(2));
    await store.sendEach(configured({ tide: tide(3) }, 3));
    expect(terminalOf(store.live()).tide).toEqual(tide(3));
  });
});

test('events for what is not known yet are held, and take effect when it comes', async () => {
  const [older, newer, announced] = [
    delay(2, 20),
    delay(3, 30),
    event('call.announced', 1, call('A')),
  ];
  const store = await new MemoryStore().sendEach(older, newer);
  expect(store.logged(older).reason).toMatch(/terminal is not configured/);
  await store.sendEach(configured());
  expect([store.logged(older).reason, store.state.heldEvents]).toEqual([
    'call "A" is not announced yet',
    2,
  ]);
  await store.sendEach(announced);
  expect([
    ...store.outcomes(older, newer),
    store.state.heldEvents,
    store.call('A').call.eta,
  ]).toEqual(['superseded', 'applied', 0, at(30)]);
});

test('past the limit, an event that would be held is refused, and others are not', async () => {
  const store = await withCall();
  store.state.heldEvents = LIMITS.heldEvents;
  await expect(store.sendEach(event('call.cancelled', 2, { call: 'B' }))).rejects.toThrow(
    /"B" is not announced yet, and 20000 events are held/,
  );
  expect((await store.sendEach(delay(2, 20))).call('A').call.eta).toBe(at(20));
});

describe('a retraction', () => {
  test('brings back the report before, and can be retracted in its turn', async () => {
    const [wrong, right] = [delay(5, 99), delay(4, 20)];
    const undo = retraction(6, wrong);
    const store = await (await withCall()).sendEach(wrong, right, undo);
    expect([store.call('A').call.eta, ...store.outcomes(wrong, right)]).toEqual([
      at(20),
      'retracted',
      'applied',
    ]);
    await store.sendEach(retraction(7, undo));
    expect([store.call('A').call.eta, ...store.outcomes(wrong, undo)]).toEqual([
      at(99),
      'applied',
      'retracted',
    ]);
  });

  test('is held until its target comes', async () => {
    const wrong = delay(5, 99);
    const undo = retraction(6, wrong);
    const store = await (await withCall()).sendEach(undo);
    expect(store.outcomes(undo)).toEqual(['held']);
    await store.sendEach(wrong);
    expect([store.call('A').call.eta, ...store.outcomes(wrong, undo)]).toEqual([
      at(10),
      'retracted',
      'applied',
    ]);
  });

  test('cannot retract itself, or chain without end', async () => {
    const store = await withCall();
    await expect(
      store.sendEach(event('event.retracted', 2, { id: 'self' }, 'self')),
    ).rejects.toThrow(/cannot retract itself/);
    const chain = [delay(2, 20)];
    while (chain.length < 30) chain.push(retraction(2, chain.at(-1)));
    await expect(store.send(chain)).rejects.toThrow(/at most 16 deep/);
  });
});

describe('admission', () => {
  test('refuses a time more than an hour ahead of the wall clock, and stamps a missing one', async () => {
    const untimed = delay(undefined, 20);
    const store = await (await withCall()).sendEach(delay(1001, 20), untimed);
    expect(store.logged(untimed).time).toBe(store.wall);
    await expect(store.sendEach(delay(1001.1, 20))).rejects.toThrow(
      /^time: .* more than an hour ahead/,
    );
  });

  test('on the events clock allows 90 days, from the configuration that sets it on', async () => {
    const untimed = delay(undefined, 20);
    const store = await new MemoryStore().send([
      configured({ clock: 'events' }, 9000),
      delay(9000 + 2160, 20),
      untimed,
    ]);
    expect([
      store.logged(untimed).time,
      nowOf(terminalOf(store.live()), store.state.latestTime, 0),
    ]).toEqual([at(11160), at(11160)]);
    await expect(store.sendEach(delay(11160 + 2161, 20))).rejects.toThrow(/more than 90 days/);
  });

  test('names a crane or terminal that is wrong', async () => {
    const store = await withCall();
    await expect(store.sendEach(event('crane.failed', 2, { crane: 'k2' }))).rejects.toThrow(
      'data.crane: the terminal has no crane "k2"; did you mean "K2"?',
    );
    await expect(store.sendEach(configured({ id: 'south' }))).rejects.toThrow(
      /data.id: is "south"/,
    );
  });

  test('stores the planned place with a berthing that has none', async () => {
    const berthed = event('vessel.berthed', 9, { call: 'A', at: at(9) });
    const store = await (await withCall()).send([berthed], [stay('A', 120, 10, 14)]);
    expect(store.logged(berthed).data).toEqual({ call: 'A', at: at(9), quay: 'Q', positionM: 120 });
  });
});

test('an event reads the same few rows however long the history of its subject is', async () => {
  const store = await withCall();
  const cycle = (index) => [
    delay(2, index),
    event(index % 2 ? 'crane.restored' : 'crane.failed', 2 + index / 100, { crane: 'K1' }),
  ];
  await store.send(Array.from({ length: 1000 }, (_, index) => cycle(index)).flat());
  store.reads = 0;
  const last = delay(3, 20);
  await store.sendEach(last, retraction(4, last), event('crane.failed', 50, { crane: 'K2' }));
  expect(store.reads).toBeLessThan(120);
  expect(store.call('A').call.eta).toBe(at(999));
  expect(Math.max(...store.live().map(({ reports }) => reports.length))).toBeLessThan(110);
});

test('retracting a whole feed, latest first, reads each event a few times and no more', async () => {
  const feed = Array.from({ length: 300 }, (_, index) => [
    delay(2, index),
    event('crane.failed', 2 + index, { crane: 'K1' }),
  ]).flat();
  const store = await (await withCall()).send(feed);
  store.reads = 0;
  await store.send(feed.toReversed().map((each) => retraction(400, each)));
  expect(store.reads).toBeLessThan(6 * feed.length);
  expect(store.situation(5).scenario).toMatchObject({ calls: [{ eta: at(10) }], outages: [] });
});

test('supposed events change the facts that are returned, and nothing else', async () => {
  const store = await withCall();
  const present = {
    ...store.state,
    lastEvent: 2,
    facts: store.live(),
    assignments: [],
    wallMs: Date.parse(at(5)),
  };
  const supposed = [delay(undefined, 20), event('call.cancelled', 4, { call: 'B' }, 'typo')].map(
    parseEvent,
  );
  const { facts, events, warnings } = await supposeEvents(store.source, present, supposed);
  expect(facts.flatMap(({ reports }) => reports)).toContainEqual(events[0]);
  expect([events.length, store.call('A').call.eta]).toEqual([1, at(10)]);
  expect(warnings).toEqual([
    { code: 'no-effect', message: 'Event typo would be held: call "B" is not announced yet.' },
  ]);
  await expect(supposeEvents(store.source, present, [parseEvent(delay(99, 20))])).rejects.toThrow(
    /^events\[0\].time/,
  );
});
