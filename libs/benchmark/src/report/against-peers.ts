import { bestOf, isBetter, pointAt } from '../costs.js';
import { byFamily, type ScoredRun } from './scored-runs.js';
import { geometricMean, groupBy, least } from './statistics.js';

/** Times below this are noise, and would make a ratio as large as one likes. */
const LEAST_SECONDS = 0.001;
const ratio = (theirs: number, ours: number) =>
  Math.max(theirs, LEAST_SECONDS) / Math.max(ours, LEAST_SECONDS);

function* sides(runs: ScoredRun[]) {
  for (const { family, contenders } of byFamily(runs)) {
    const peers = [...contenders.values()].flat().filter((run) => run.peer);
    for (const [contender, ours] of contenders)
      if (!ours[0].peer) yield { family, contender, ours, peers };
  }
}

/**
 * How many times sooner a method reaches the cost that the better peer has at its limit: than that
 * limit, and than the moment at which the peer itself got there. Means are geometric, over the runs
 * that reach it.
 */
export function costSpeedups(runs: ScoredRun[]) {
  return [...sides(runs)].flatMap(({ family, contender, ours, peers }) => {
    const races = ours.flatMap((run) => {
      const finishes = peers.flatMap((peer) => {
        const point = peer.case === run.case && pointAt(peer.plan?.trace ?? [], peer.limitSeconds);
        return point ? { ...point, peer } : [];
      });
      const target = bestOf(finishes.sort((a, b) => a.seconds - b.seconds));
      if (!target || run.outcome === 'unsupported') return [];
      const reached = run.plan?.trace.find((point) => !isBetter(target, point));
      const thanLimit = reached && ratio(target.peer.limitSeconds, reached.seconds);
      return {
        peer: target.peer.contender,
        thanLimit,
        thanPeer: reached && ratio(target.seconds, reached.seconds),
      };
    });
    if (races.length === 0) return [];
    const thanLimit = races.map((race) => race.thanLimit);
    return {
      family,
      contender,
      betterPeers: [...new Set(races.map(({ peer }) => peer))],
      runs: races.length,
      reached: thanLimit.filter((times) => times !== undefined).length,
      timesSoonerThanLimit: geometricMean(thanLimit),
      leastTimesSoonerThanLimit: least(thanLimit),
      timesSoonerThanPeer: geometricMean(races.map(({ thanPeer }) => thanPeer)),
    };
  });
}

/**
 * How many times sooner a method proves a plan than each peer. Where the peer has no proof its
 * limit stands in, so the figure is then a lower estimate. A peer that crashed is left out.
 */
export function proofSpeedups(runs: ScoredRun[]) {
  return [...sides(runs)].flatMap(({ family, contender, ours, peers }) =>
    [...groupBy(peers, (run) => run.contender)].flatMap(([peer, theirs]) => {
      const finished = theirs.filter(({ outcome }) => outcome === 'solved' || outcome === 'hung');
      const pairs = ours.flatMap((run) =>
        finished.filter((other) => other.case === run.case).map((other) => ({ run, other })),
      );
      const ratios = pairs
        .filter(({ run }) => run.plan?.proven)
        .map(({ run, other }) =>
          ratio(other.plan?.proven ? other.seconds : other.limitSeconds, run.seconds),
        );
      const peerProven = pairs.filter(({ other }) => other.plan?.proven).length;
      if (ratios.length + peerProven === 0) return [];
      const speedups = { timesSooner: geometricMean(ratios), leastTimesSooner: least(ratios) };
      return {
        family,
        contender,
        peer,
        runs: pairs.length,
        proven: ratios.length,
        peerProven,
        ...speedups,
      };
    }),
  );
}
