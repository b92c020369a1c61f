import { describe, expect, test } from 'vitest';
import { combineResults } from '../results.js';
import { resultsOf, runOf } from '../testing/fixtures.js';
import { ccrEfficiencies } from './efficiency.js';
import { costPlot, curveOf } from './plot.js';
import { reportText } from './report-text.js';
import { reportOn } from './report.js';
import { scoreRuns } from './scored-runs.js';

const near = (value) => expect.closeTo(value, 6);

describe('summaries', () => {
  test('give gaps, proofs and overrun over the seeds', async () => {
    const runs = [
      runOf('auto', [[0.2, 100]], { proven: true, bound: 100, seconds: 0.5, peakMemoryMb: 90 }),
      runOf('auto', [[0.4, 110]], { seed: 2, bound: 88, seconds: 1.25, peakMemoryMb: 95 }),
    ];
    const { byCase, byFamily } = await reportOn(resultsOf(runs));
    const figures = {
      meanGap: near(0.05),
      worstGap: near(0.1),
      atReference: 1,
      meanCertifiedGap: near(0.1),
      proven: 1,
    };
    expect(byFamily).toMatchObject([
      { ...figures, meanProofSeconds: 0.5, meanSecondsToBest: near(0.3), worstOverrun: 0.25 },
    ]);
    expect(byCase).toMatchObject([
      { bestCost: 100, meanCost: 105, bestBound: 100, peakMemoryMb: 95 },
    ]);
  });

  test("give the gaps to the published cost and to the highest of anyone's bounds", async () => {
    const runs = [
      runOf('auto', [[0, 100]], { bound: 70 }),
      runOf('mip', [[0, 120]], { bound: 80 }),
      runOf('partial', [[0, 95]], { bound: 95, unplaced: 1 }),
    ];
    const { byFamily } = await reportOn(resultsOf(runs, { bound: 75, published: 125 }));
    expect(byFamily).toMatchObject([
      { meanGapToPublished: near(-0.2), meanGapToBound: near(0.25) },
      { meanGapToPublished: near(-0.04), meanGapToBound: near(0.5) },
      { meanGapToPublished: undefined, meanGapToBound: undefined },
    ]);
  });

  test('never count a plan that is cheap because it leaves a call out', async () => {
    const report = await reportOn(
      resultsOf([runOf('auto', [[0, 102]]), runOf('auto', [[0, 50]], { seed: 2, unplaced: 1 })]),
    );
    expect(report.byCase).toMatchObject([
      { bestCost: 102, meanGap: near(0.02), complete: 1, runs: 2 },
    ]);
    expect(reportText(report)).toContain('(1/2) 2.00%');
    expect(report.notes).toEqual(['a-1, auto, seed 2: leaves 1 unplaced, so it has no gap']);
  });

  test('measure from the best run where there is no reference, and name a seed that beats the published best', async () => {
    const report = await reportOn(
      resultsOf([runOf('vns', [[0, 80]], { seed: 7 }), runOf('fcfs', [[0, 100]])], {
        published: 90,
      }),
    );
    expect(report.byCase.map(({ meanGap }) => meanGap)).toEqual([0, 0.25]);
    expect(report.notes).toEqual(['a-1, vns, seed 7: 80 beats the published 90']);
  });
});

describe('combined results', () => {
  test('take the later of two equal runs, and keep two limits apart', async () => {
    const parts = [
      runOf('vns', [[0, 120]]),
      runOf('vns', [[0, 110]]),
      runOf('vns', [[0, 100]], { limitSeconds: 5 }),
    ];
    const { byCase } = await reportOn(combineResults(parts.map((run) => resultsOf([run]))));
    expect(byCase.map(({ contender, bestCost }) => `${contender}: ${bestCost}`)).toEqual([
      'vns, 1 s: 110',
      'vns, 5 s: 100',
    ]);
  });

  test('refuse two scenarios of one name', () => {
    const results = resultsOf([runOf('vns', [[0, 100]])]);
    expect(() =>
      combineResults([results, { ...results, cases: [{ ...results.cases[0], digest: 'e' }] }]),
    ).toThrow('named "a-1"');
  });
});

describe('against peers', () => {
  const peer = { peer: true, limitSeconds: 60, seconds: 60 };

  test('the target is what the better peer has at its limit, not after it', async () => {
    const runs = [
      runOf('auto', [[0.01, 130], [0.1, 104], [0.5, 100]]),
      runOf('auto', [[0.01, 106]], { seed: 2 }),
      runOf('late', [[1, 120], [61, 100]], peer),
      runOf('steady', [[30, 105]], peer),
    ]; // prettier-ignore
    expect((await reportOn(resultsOf(runs))).costSpeedups).toMatchObject([
      {
        betterPeers: ['steady'],
        runs: 2,
        reached: 1,
        timesSoonerThanLimit: near(600),
        timesSoonerThanPeer: near(300),
      },
    ]);
  });

  test("a peer's limit stands in for a proof that it never reaches", async () => {
    const runs = [
      runOf('auto', [[0, 100]], { proven: true, seconds: 0.5 }),
      runOf('quick', [[0, 100]], { ...peer, proven: true, seconds: 10 }),
      runOf('slow', [[0, 100]], peer),
    ];
    const report = await reportOn(resultsOf(runs));
    expect(report.proofSpeedups.map(({ timesSooner }) => timesSooner)).toEqual([
      near(20),
      near(120),
    ]);
    expect(reportText(report).match(/≥ \d+/g)).toEqual(['≥ 120']);
  });
});

describe('CCR efficiency', () => {
  test('is the share of the way from the origin at which a ray meets the front', async () => {
    // The front runs (1,4), (2,2), (4,1). The ray to (4,4) meets it at (2,2), and the ray to (2,4)
    // at (1.5,3). (6,1) cannot shrink as a whole, but (4,1) saves on its first input.
    const units = [[1, 4], [2, 2], [4, 1], [4, 4], [2, 4], [6, 1]]; // prettier-ignore
    const found = await ccrEfficiencies(units);
    expect(found.map(({ efficiency }) => efficiency)).toEqual([1, 1, 1, near(0.5), near(0.75), 1]);
    expect(found.map(({ efficient }) => efficient)).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  test('ranks those that solved every case', async () => {
    const both = (name, plan) => [runOf(name, [plan]), runOf(name, [plan], { case: 'a-2' })];
    const runs = [
      ...both('poor', [0.4, 200]),
      ...both('good', [0.1, 100]),
      runOf('partial', [[0.01, 100]]),
    ];
    const [{ ranked, leftOut }] = (await reportOn(resultsOf(runs), { rank: true })).rankings;
    expect(ranked).toMatchObject([
      { contender: 'good' },
      { contender: 'poor', efficiency: near(0.5), costRatio: 2 },
    ]);
    expect(leftOut).toEqual(['partial']);
  });
});

describe('the plot', () => {
  test('begins when every run has a plan, and ends at the mean gap', () => {
    const curve = curveOf(scoreRuns(resultsOf([runOf('vns', [[0.01, 120], [1, 100]]), runOf('vns', [[0.1, 110]], { seed: 2 })]))); // prettier-ignore
    expect(curve[0]).toEqual({ seconds: expect.closeTo(0.1, 2), gap: near(0.15) });
    expect(curve.at(-1)).toEqual({ seconds: 1, gap: near(0.05) });
  });

  test('keeps names as text, and draws costs of 0 and costs below the reference', () => {
    const svg = costPlot(resultsOf([runOf('<b>', [[0, 0]]), runOf('vns', [[0, 90]])]));
    expect(svg).not.toMatch(/<b>|NaN|Infinity/);
    expect(svg.match(/<path/g)).toHaveLength(2);
  });
});
