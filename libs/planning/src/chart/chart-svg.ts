import { HOUR_MS, type Plan, type Scenario } from '#contracts';
import { localTimeLabel } from '../time-labels.js';
import { axisHeightOf, ChartFrame } from './chart-frame.js';
import { chartModel } from './chart-model.js';
import { nameOf } from './chart-vessel.js';
import { drawAxis } from './draw-axis.js';
import { drawPlot } from './draw-plot.js';
import { shorten, textWidth } from './fit-text.js';
import { legendOf } from './legend.js';
import { COLOURS, drawPatterns } from './palette.js';
import { shape, text, toXml } from './shape.js';

const HEADING_PX = 52;
const PX_PER_HOUR = 9;

/** The whole plan as an SVG document that stands alone. */
export function chartSvg(scenario: Scenario, plan: Plan, options: { title?: string } = {}): string {
  const model = chartModel(scenario, plan);
  const { terminal, extent } = model;
  const now = Date.parse(scenario.now);
  const width = Math.round(
    Math.max(1200, Math.min(6000, ((extent.until - extent.from) / HOUR_MS) * PX_PER_HOUR)),
  );
  const frame = new ChartFrame(terminal, { range: extent, width, height: 760 });
  const plotTop = HEADING_PX + axisHeightOf(model);
  const legendTop = plotTop + frame.height + 14;
  const height = legendTop + 26 + plan.unplaced.length * 16;
  const title = options.title ?? `${terminal.name ?? terminal.id}: berth plan`;
  const subtitle = `As of ${localTimeLabel(now, terminal.timeZone, 'year')}. Times are in ${terminal.timeZone}.`;

  let legendX = 10;
  const legend = legendOf(model).map(({ label, swatch }) => {
    const key = shape(
      'g',
      { transform: `translate(${Math.round(legendX)} ${legendTop})` },
      swatch,
      text(25, 10, label),
    );
    legendX += 42 + textWidth(label, 11);
    return key;
  });
  const calls = new Map(scenario.calls.map((call) => [call.id, call]));
  const unplaced = plan.unplaced.map(({ call, reason }, index) =>
    text(
      10,
      legendTop + 32 + index * 16,
      shorten(`Not placed: ${nameOf(call, calls.get(call))}: ${reason}`, width - 20, 11),
      { fill: COLOURS.late },
    ),
  );
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const document = shape(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      ...size,
      'font-family': 'Inter, Helvetica, Arial, sans-serif',
      'font-size': 11,
    },
    shape('title', {}, title),
    drawPatterns(),
    shape('rect', { width, height, fill: COLOURS.paper }),
    text(10, 24, title, { 'font-size': 16, 'font-weight': 600, fill: COLOURS.ink }),
    text(10, 41, subtitle, { fill: COLOURS.muted }),
    shape('g', { transform: `translate(0 ${HEADING_PX})` }, drawAxis(model, frame, now)),
    shape(
      'g',
      { transform: `translate(0 ${plotTop})`, role: 'listbox', 'aria-label': 'Vessels' },
      drawPlot(model, frame, now),
    ),
    shape('g', { fill: COLOURS.muted }, legend, unplaced),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toXml(document)}\n`;
}
