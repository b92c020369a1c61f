import { AXIS_ROW_PX, axisHeightOf, CLOCK_PX, type ChartFrame } from './chart-frame.js';
import type { ChartModel } from './chart-model.js';
import { drawLimitRow } from './draw-limits.js';
import { textWidth } from './fit-text.js';
import { COLOURS } from './palette.js';
import { line, rect, type Shape, shape, text } from './shape.js';

function drawDays(frame: ChartFrame): Shape[] {
  return frame.days.map((day) => {
    const box = frame.strip(day, 0, 20);
    const label = box && day.labels.find((each) => textWidth(each, 11) + 8 <= box.width);
    return shape(
      'g',
      { class: 'day' },
      frame.holds(day.from) &&
        line(frame.x(day.from), 3, frame.x(day.from), 21, { stroke: COLOURS.rule }),
      label &&
        text(box.x + 6, 16, label, { 'font-size': 11, 'font-weight': 600, fill: COLOURS.ink }),
    );
  });
}

function drawTide({ tideWindows }: ChartModel, frame: ChartFrame): Shape {
  const windows = tideWindows.flatMap((window) => {
    const box = frame.strip(window, 41, 13);
    if (!box) return [];
    const label = `${window.maxDraftM} m`;
    return shape(
      'g',
      { class: 'tide-window' },
      shape('title', {}, `Tide window for drafts up to ${label}`),
      rect(box, { fill: COLOURS.tideWash, rx: 6.5 }),
      textWidth(label, 9) + 4 < box.width &&
        text(box.x + box.width / 2, 51, label, { 'text-anchor': 'middle', 'font-size': 9 }),
    );
  });
  return shape(
    'g',
    { fill: COLOURS.tide },
    text(frame.left - 8, 51, 'Tide', { 'text-anchor': 'end' }),
    windows,
  );
}

/** Days, hours, the tide windows, the limits and the flag of the now line. */
export function drawAxis(model: ChartModel, frame: ChartFrame, now: number): Shape {
  const height = axisHeightOf(model);
  const hasTide = model.tideWindows.length > 0;
  const rowTop = (row: number) => CLOCK_PX + 1 + AXIS_ROW_PX * (row + (hasTide ? 1 : 0));
  const nowX = frame.x(now);
  const clear = (x: number) =>
    x > frame.left + 12 && x < frame.width - 16 && Math.abs(x - nowX) > 33;
  const hours = frame.ticks
    .filter(({ at }) => clear(frame.x(at)))
    .map(({ at, label }) => text(frame.x(at), 34, label));
  return shape(
    'g',
    { 'font-size': 10 },
    shape('g', {}, drawDays(frame)),
    shape('g', { class: 'hours', fill: COLOURS.muted, 'text-anchor': 'middle' }, hours),
    hasTide && drawTide(model, frame),
    model.limitRows.map((row, index) => drawLimitRow(row, frame, rowTop(index))),
    line(0, height - 0.5, frame.width, height - 0.5, { stroke: COLOURS.rule }),
    frame.holds(now) &&
      shape(
        'g',
        {},
        line(nowX, 36, nowX, height, { stroke: COLOURS.ink, 'stroke-width': 1.5 }),
        rect({ x: nowX - 16, y: 23, width: 32, height: 15 }, { rx: 3, fill: COLOURS.ink }),
        text(nowX, 34, 'Now', { 'text-anchor': 'middle', 'font-weight': 600, fill: COLOURS.paper }),
      ),
  );
}
