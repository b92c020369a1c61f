import { COLOURS, line, type Shape, shape, text, toXml } from '#planning';
import { pointAt } from '../costs.js';
import type { Results } from '../results.js';
import { byFamily, gapOf, type ScoredRun, scoreRuns } from './scored-runs.js';
import { mean } from './statistics.js';

const PANEL = { width: 380, height: 250, left: 58, right: 20, top: 30, bottom: 34 };
const HEADING_PX = 62;
const LEGEND = { columnPx: 240, rowPx: 18 };
const FIRST_SECONDS = 0.001;
const SAMPLES = 240;
/**
 * The gap axis is linear up to about this share and logarithmic beyond, so that it can hold 0 and
 * negative gaps.
 */
const LINEAR_GAP = 0.001;
const GAP_TICKS = [-1, -0.1, -0.01, -0.001, 0, 0.001, 0.01, 0.1, 1, 10, 100, 1000];
/**
 * Okabe and Ito's colours, which colour-blind readers can tell apart. Later contenders take them
 * again, dashed.
 */
const HUES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const DASHES = [undefined, '6 3', '2 3'];

type Curve = { seconds: number; gap: number }[];
type Stroke = ReturnType<typeof strokeOf>;

const strokeOf = (at: number) => ({
  stroke: HUES[at % HUES.length],
  'stroke-dasharray': DASHES[Math.floor(at / HUES.length) % DASHES.length],
  'stroke-width': 1.8,
});

/** Cost over time as an SVG document: a panel for each family, and a line for each contender. */
export function costPlot(results: Results): string {
  const runs = scoreRuns(results);
  const families = byFamily(runs);
  const names = [...new Set(runs.map(({ contender }) => contender))];
  const columns = families.length > 4 ? 3 : 2;
  const width = columns * PANEL.width;
  const perRow = Math.floor(width / LEGEND.columnPx);
  const top = HEADING_PX + Math.ceil(names.length / perRow) * LEGEND.rowPx;
  const height = top + Math.ceil(families.length / columns) * PANEL.height;
  const at = (x: number, y: number) => ({ transform: `translate(${x} ${y})` });
  const legend = names.map((name, index) => {
    const place = at(
      12 + (index % perRow) * LEGEND.columnPx,
      HEADING_PX + Math.floor(index / perRow) * LEGEND.rowPx,
    );
    return shape('g', place, line(0, 0, 24, 0, strokeOf(index)), text(30, 4, name));
  });
  const panels = families.map(({ family, contenders }, index) => {
    const lines = [...contenders].map(([name, own]) => ({
      curve: curveOf(own),
      stroke: strokeOf(names.indexOf(name)),
    }));
    return shape(
      'g',
      at((index % columns) * PANEL.width, top + Math.floor(index / columns) * PANEL.height),
      drawPanel(family, lines),
    );
  });
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const document = shape(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      ...size,
      'font-family': 'Helvetica, Arial, sans-serif',
      'font-size': 11,
      fill: COLOURS.ink,
    },
    shape('title', {}, 'Cost over time'),
    shape('rect', { width, height, fill: COLOURS.paper }),
    text(12, 24, 'Cost over time', { 'font-size': 16, 'font-weight': 600 }),
    text(
      12,
      42,
      'Mean gap to the reference cost over the runs that place every call, until the last one stops.',
      {
        fill: COLOURS.muted,
      },
    ),
    legend,
    panels,
  );
  return `${toXml(document)}\n`;
}

/**
 * The mean gap of the runs that end with a complete plan, at times that are evenly spaced on a log
 * scale.
 */
export function curveOf(all: ScoredRun[]): Curve {
  const runs = all.filter(({ gap }) => gap !== undefined);
  const last = Math.max(
    FIRST_SECONDS,
    ...runs.flatMap(({ seconds, plan }) => [seconds, plan!.secondsToBest]),
  );
  return Array.from(
    { length: SAMPLES + 1 },
    (_, step) => last * (FIRST_SECONDS / last) ** (1 - step / SAMPLES),
  ).flatMap((seconds) => {
    const gaps = runs.map(({ plan, yardstick }) => gapOf(pointAt(plan!.trace, seconds), yardstick));
    return gaps.length === 0 || gaps.includes(undefined) ? [] : { seconds, gap: mean(gaps)! };
  });
}

function drawPanel(family: string, lines: { curve: Curve; stroke: Stroke }[]): Shape[] {
  const points = lines.flatMap(({ curve }) => curve);
  const gaps = points.map(({ gap }) => gap);
  const lowest = GAP_TICKS.findLast((tick) => tick <= Math.min(0, ...gaps)) ?? GAP_TICKS[0];
  const highest = GAP_TICKS.find((tick) => tick >= Math.max(0.01, ...gaps)) ?? Math.max(...gaps);
  const decades = Math.max(
    1,
    Math.ceil(
      Math.log10(Math.max(...points.map(({ seconds }) => seconds / FIRST_SECONDS), 1)) - 0.02,
    ),
  );
  const [left, right, top, bottom] = [
    PANEL.left,
    PANEL.width - PANEL.right,
    PANEL.top,
    PANEL.height - PANEL.bottom,
  ];
  const warp = (gap: number) => Math.asinh(gap / LINEAR_GAP);
  const x = (seconds: number) =>
    left + ((right - left) * Math.log10(seconds / FIRST_SECONDS)) / decades;
  const y = (gap: number) =>
    bottom - ((bottom - top) * (warp(gap) - warp(lowest))) / (warp(highest) - warp(lowest));

  const gapAxis = GAP_TICKS.filter((tick) => tick >= lowest && tick <= highest).flatMap((tick) => [
    line(left, y(tick), right, y(tick), { stroke: tick === 0 ? COLOURS.muted : COLOURS.grid }),
    text(left - 6, y(tick) + 4, `${(tick * 100).toLocaleString('en')}%`, {
      'text-anchor': 'end',
      fill: COLOURS.muted,
    }),
  ]);
  const timeAxis = Array.from(
    { length: decades + 1 },
    (_, decade) => 10 ** decade * FIRST_SECONDS,
  ).flatMap((seconds) => [
    line(x(seconds), top, x(seconds), bottom, { stroke: COLOURS.grid }),
    text(x(seconds), bottom + 16, seconds < 1 ? `${seconds * 1000} ms` : `${seconds} s`, {
      'text-anchor': 'middle',
      fill: COLOURS.muted,
    }),
  ]);
  const curves = lines.flatMap(({ curve, stroke }) => {
    const end = curve.at(-1);
    if (!end) return [];
    const corners = curve.filter((point, at) => point === end || point.gap !== curve[at - 1]?.gap);
    const steps = corners.map(
      ({ seconds, gap }, at) =>
        `${at ? 'H' : 'M'}${x(seconds).toFixed(1)}${at ? 'V' : ' '}${y(gap).toFixed(1)}`,
    );
    return [
      shape('path', { d: steps.join(''), fill: 'none', ...stroke }),
      shape('circle', { cx: x(end.seconds), cy: y(end.gap), r: 3, fill: stroke.stroke }),
    ];
  });
  return [
    text(left, top - 10, family, { 'font-size': 13, 'font-weight': 600 }),
    ...timeAxis,
    ...gapAxis,
    ...curves,
  ];
}
