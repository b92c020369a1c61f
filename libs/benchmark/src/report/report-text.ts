import { type Column, markdownTable } from '#printing';
import type { Ranking } from './ranking.js';
import type { Report } from './report.js';
import { formatCost, formatSeconds, formatShare, formatTimes } from './number-formats.js';

type Row<Part extends 'byCase' | 'byFamily' | 'costSpeedups' | 'proofSpeedups'> =
  Report[Part][number];
type Figures = Row<'byCase'> | Row<'byFamily'>;

const METHOD: Column<{ contender: string }> = ['method', (row) => row.contender];
const FAMILY: Column<{ family: string }> = ['family', (row) => row.family];
/** These come first, since anyone can check them. A best known cost may only be a weak one. */
const FIRM_GAPS: Column<Figures>[] = [
  ['to published', (row) => formatShare(row.meanGapToPublished)],
  ['to bound', (row) => formatShare(row.meanGapToBound)],
];
const MEAN_GAP: Column<Figures> = [
  'to best known',
  ({ meanGap, complete, runs }) =>
    complete > 0 && complete < runs
      ? `(${complete}/${runs}) ${formatShare(meanGap)}`
      : formatShare(meanGap),
];
const PROOF_AND_RESOURCES: Column<Figures>[] = [
  ['certified', (row) => formatShare(row.meanCertifiedGap)],
  ['proven', (row) => `${row.proven}/${row.runs}`],
  ['proof s', (row) => formatSeconds(row.meanProofSeconds)],
  ['best s', (row) => formatSeconds(row.meanSecondsToBest)],
  ['overrun', (row) => formatShare(row.worstOverrun)],
  ['MB', (row) => row.peakMemoryMb],
];

const BY_CASE: Column<Row<'byCase'>>[] = [
  ['case', (row) => row.case],
  METHOD,
  ...FIRM_GAPS,
  ['best known', (row) => formatCost(row.reference)],
  ['best cost', (row) => formatCost(row.bestCost)],
  MEAN_GAP,
  ['bound', (row) => formatCost(row.bestBound)],
  ...PROOF_AND_RESOURCES,
];
const BY_FAMILY: Column<Row<'byFamily'>>[] = [
  FAMILY,
  METHOD,
  ['cases', (row) => row.cases],
  ['limit s', (row) => row.limitSeconds],
  ...FIRM_GAPS,
  MEAN_GAP,
  ['worst gap', (row) => formatShare(row.worstGap)],
  ['gap ≤ 0', (row) => `${row.atReference}/${row.runs}`],
  ...PROOF_AND_RESOURCES.toSpliced(3, 0, [
    'slowest proof s',
    (row) => formatSeconds(row.worstProofSeconds),
  ]),
];
const COST_SPEEDUPS: Column<Row<'costSpeedups'>>[] = [
  FAMILY,
  METHOD,
  ['better peer', (row) => row.betterPeers.join(', ')],
  ['reached', (row) => `${row.reached}/${row.runs}`],
  ['than its limit', (row) => formatTimes(row.timesSoonerThanLimit)],
  ['least', (row) => formatTimes(row.leastTimesSoonerThanLimit)],
  ['than it got there', (row) => formatTimes(row.timesSoonerThanPeer)],
];
const PROOF_SPEEDUPS: Column<Row<'proofSpeedups'>>[] = [
  FAMILY,
  METHOD,
  ['peer', (row) => row.peer],
  ['proven', (row) => `${row.proven}/${row.runs}`],
  ['peer proven', (row) => `${row.peerProven}/${row.runs}`],
  [
    'times sooner',
    (row) =>
      row.timesSooner && `${row.peerProven < row.runs ? '≥ ' : ''}${formatTimes(row.timesSooner)}`,
  ],
  ['least', (row) => formatTimes(row.leastTimesSooner)],
];
const RANKING: Column<Ranking['ranked'][number]>[] = [
  METHOD,
  ['efficiency', (row) => row.efficiency.toFixed(4)],
  ['on the front', (row) => (row.efficient ? 'yes' : 'no')],
  ['cost ratio', (row) => row.costRatio.toFixed(4)],
  ['best s', (row) => formatSeconds(row.secondsToBest)],
];

export function reportText(report: Report): string {
  const table = <Row>(title: string, rows: Row[], columns: Column<Row>[], textColumns: number) => {
    const filled = columns.filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
    return rows.length > 0 ? [`## ${title}`, markdownTable(rows, filled, textColumns)] : [];
  };
  const blocks = [
    ...table('By case', report.byCase, BY_CASE, 2),
    ...table('By family', report.byFamily, BY_FAMILY, 2),
    ...table(
      'Times sooner to the cost that the better peer has at its limit',
      report.costSpeedups,
      COST_SPEEDUPS,
      3,
    ),
    ...table('Times sooner to a proof', report.proofSpeedups, PROOF_SPEEDUPS, 3),
    ...report.rankings.flatMap(({ family = 'all cases', ranked, leftOut }) => [
      ...table(`CCR efficiency in cost and time: ${family}`, ranked, RANKING, 1),
      ...(leftOut.length > 0
        ? [
            `Not ranked on ${family}, for lack of a complete plan in every run: ${leftOut.join('; ')}`,
          ]
        : []),
    ]),
    ...(report.notes.length > 0
      ? ['## Notes', report.notes.map((note) => `- ${note}`).join('\n')]
      : []),
    ...(report.byCase.some((row) => row.reference === undefined)
      ? ['Where no best cost is known, that of any run stands in.']
      : []),
    `Measured on ${report.machines.join('; and on ')}.`,
  ];
  return blocks.join('\n\n');
}
