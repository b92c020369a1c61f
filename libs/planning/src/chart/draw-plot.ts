import type { ChartFrame } from './chart-frame.js';
import type { ChartModel } from './chart-model.js';
import { drawCranes } from './draw-cranes.js';
import { drawStops } from './draw-limits.js';
import { drawQuays } from './draw-quays.js';
import { drawVessels } from './draw-vessels.js';
import { COLOURS } from './palette.js';
import { line, type Shape, shape } from './shape.js';

/** Everything below the time axis. `selected` is a call's id. */
export function drawPlot(
  model: ChartModel,
  frame: ChartFrame,
  now: number,
  selected?: string,
): Shape {
  const nowLine = {
    class: 'now',
    stroke: COLOURS.ink,
    'stroke-width': 1.5,
    opacity: 0.6,
    'pointer-events': 'none',
  };
  const rows = [...frame.bands.values()].map(({ top, height }) => [top, top + height]);
  const [firstLane] = frame.laneTops.values();
  if (firstLane !== undefined) rows.push([firstLane, frame.height]);
  return shape(
    'g',
    {},
    drawQuays(model, frame, now),
    drawCranes(model, frame, selected),
    drawVessels(model, frame, selected),
    drawStops(model, frame),
    frame.holds(now) &&
      rows.map(([top, bottom]) => line(frame.x(now), top, frame.x(now), bottom, nowLine)),
  );
}
