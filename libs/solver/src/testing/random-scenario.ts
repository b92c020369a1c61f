import { parseScenario, type Scenario } from '#contracts';
import { addRules, BASIC_WEIGHTS, type Rule } from './random-rules.js';
import { Draws, hour } from './random-values.js';

export { hour };
export { RULES } from './random-rules.js';

export interface ScenarioShape {
  /** 3 to 5 by default. Brute force slows down tenfold with each call. */
  calls?: number;
  /** The hour by which all have arrived; 3 by default. */
  lastEta?: number;
  /** Whether work can be in moves. True by default. */
  cranes?: boolean;
  /** A crane's reach can begin or end before that of the crane before it. */
  unorderedReach?: boolean;
  /** Only quays with gaps between their berths. */
  discrete?: boolean;
  /**
   * Adds the listed rules, or with `true` about half of them all. Calls are then fewer and smaller
   * by default, since brute force must try every crane by name.
   */
  rules?: true | Rule[];
}

/** A small, crowded scenario. Slots are hours. Its pins may collide. */
export function randomScenario(seed: number, shape: ScenarioShape = {}): Scenario {
  const random = new Draws(seed, 77);
  const { pick, maybe, times, period } = random;
  const most = shape.rules
    ? { calls: 4, cranes: 3, moves: 60 }
    : { calls: 5, cranes: 4, moves: 95 };
  const withCranes = (shape.cranes ?? true) && random.chance(shape.rules ? 1 : 0.8);

  const rail = (id: string) => {
    const limited = random.chance(0.6) || shape.unorderedReach;
    const count = random.between(2, most.cranes);
    const reach = (index: number) => ({
      fromM: Math.max(0, index - 1) * 70,
      toM: 300 - Math.max(0, count - index - 2) * 80,
    });
    return times(count, (index) => ({
      id: `${id}-crane-${index}`,
      ...(limited && reach(shape.unorderedReach ? random.below(count) : index)),
    }));
  };
  const quays = times(random.chance(0.25) ? 2 : 1, (index) => {
    const id = 'AB'[index];
    const kind = shape.discrete
      ? 'discrete'
      : pick(['continuous', 'continuous', 'hybrid', 'discrete']);
    const edges = kind === 'hybrid' ? [0, 100, 100, 200, 200, 300] : [0, 140, 160, 300];
    const berth = (at: number) => ({
      id: `${id}${at}`,
      fromM: edges[2 * at],
      toM: edges[2 * at + 1],
      ...maybe(0.15, () => ({ depthM: 12 })),
    });
    const layout =
      kind === 'continuous'
        ? { gridM: pick([50, 60]), clearanceM: pick([0, 0, 20]) }
        : { berths: times(edges.length / 2, berth) };
    return { id, lengthM: 300, ...layout, ...(withCranes && { cranes: rail(id) }) };
  });
  const berths = quays.flatMap((quay) => ('berths' in quay ? quay.berths : []));
  const cranes = quays.flatMap((quay) => quay.cranes ?? []);
  const somePlace = () => {
    const quay = pick(quays);
    return {
      quay: quay.id,
      positionM: 'berths' in quay ? pick(quay.berths).fromM : random.below(4) * quay.gridM,
    };
  };
  const weights = (share: number) =>
    Object.fromEntries(
      BASIC_WEIGHTS.filter(() => random.chance(share)).map((name) => [
        name,
        pick([0, 1, 1, 2, 5, 0.3]),
      ]),
    );

  const work = (berthed: boolean) => {
    if (withCranes && random.chance(0.8)) {
      const minCranes = random.chance(0.25) ? 2 : 1;
      return {
        moves: random.between(10, berthed ? 50 : most.moves),
        minCranes,
        maxCranes: minCranes + pick([0, 1, 1, 2, 3]),
      };
    }
    if (berths.length === 0 || random.chance(0.6)) return { hours: pick([1, 1.5, 2, 3, 4]) };
    const allowed = berths.filter((_, at) => at === 0 || random.chance(0.7));
    return {
      hoursByBerth: Object.fromEntries(allowed.map(({ id }) => [id, random.between(1, 4)])),
    };
  };
  const calls = times(shape.calls ?? random.between(3, most.calls), (index) => {
    const berthed = index < 2 && random.chance(0.25);
    const eta = random.between(-1, shape.lastEta ?? 3) + pick([0, 0, 0, 0.25]);
    const lengthM = pick(shape.discrete ? [80, 120, 140] : [80, 100, 120, 140, 140, 190]);
    return {
      id: `call-${index}`,
      vessel: {
        ...((berths.length === 0 || berthed || random.chance(0.9)) && { lengthM }),
        draftM: pick([10, 10, 10, 13]),
      },
      eta: hour(eta),
      work: work(berthed),
      ...maybe(0.25, () => ({ earliest: hour(eta - 2) })),
      ...maybe(0.6, () => ({ due: hour(eta + random.between(1, 4)) })),
      ...maybe(0.3, () => ({ penaltyAfter: hour(eta + random.between(2, 5)) })),
      ...maybe(0.3, () => ({ deadline: hour(eta + random.between(5, 10)) })),
      ...maybe(0.6, () => ({ preferred: somePlace() })),
      ...maybe(0.3, () => ({ costs: weights(0.3) })),
      ...(berthed
        ? { berthed: { at: hour(-1.5), ...somePlace() } }
        : maybe(0.12, () => ({
            pin: pick([
              somePlace(),
              { start: hour(random.between(3, 5)) },
              { ...somePlace(), start: hour(4) },
            ]),
          }))),
    };
  });
  const tideWindow = (index: number) => ({
    from: hour(index * 4 + 0.5),
    until: hour(index * 4 + 3),
    maxDraftM: 14,
  });
  const hasPrevious = random.chance(0.5);

  const scenario = parseScenario({
    now: hour(pick([0, 0.2])),
    terminal: {
      id: 'random',
      slotMinutes: 60,
      quays,
      craneInterference: pick([0.9, 0.9, 0.7, 1]),
      extraWorkPer100M: pick([0, 0.1, 0.3]),
      mooringMinutes: pick([0, 0, 0, 30]),
      unmooringMinutes: pick([0, 0, 0, 60]),
      noticeHours: 2,
      ...maybe(0.8, () => ({ costs: { ...weights(0.7), waitPerHour: pick([1, 2, 3]) } })),
      ...maybe(0.35, () => ({
        tide: { anyTimeDraftM: 12, windows: times(random.between(2, 4), tideWindow) },
      })),
    },
    calls,
    outages: times(withCranes ? random.below(3) : 0, () => ({
      crane: pick(cranes).id,
      ...period(),
      ...maybe(0.4, () => ({ blocksAtM: pick([140, 150, 200]) })),
    })),
    closures: times(random.chance(0.3) ? 1 : 0, () => ({
      id: 'works',
      quay: 'A',
      fromM: pick([0, 110]),
      toM: pick([130, 300]),
      ...period(),
    })),
    previous: calls
      .filter(() => hasPrevious && random.chance(0.8))
      .map(({ id }) => ({ call: id, ...somePlace(), start: hour(random.below(6)) })),
  });
  return shape.rules ? addRules(scenario, shape.rules, new Draws(seed, 78)) : scenario;
}
