import type { ChartFrame, QuayBand } from './chart-frame.js';
import type { ChartModel } from './chart-model.js';
import { shorten } from './fit-text.js';
import { COLOURS, HATCH } from './palette.js';
import { type Box, line, rect, type Shape, shape, text } from './shape.js';

const METRE_STEPS = [10, 20, 50, 100, 200, 500, 1000];
const BOLLARD_NAME_GAP_PX = 11;

/** The grey bar above a quay or the crane lanes, which start at `top`. */
export function drawTitle(frame: ChartFrame, top: number, title: string, detail: string): Shape {
  return shape(
    'g',
    {},
    rect({ x: 0, y: top - 20, width: frame.width, height: 20 }, { fill: COLOURS.land }),
    shape(
      'text',
      { x: 10, y: top - 6, 'font-size': 10.5 },
      shape('tspan', { 'font-weight': 600, fill: COLOURS.ink }, title),
      shape('tspan', { dx: 8, fill: COLOURS.muted }, detail),
    ),
  );
}

export function drawRowLabel(frame: ChartFrame, middle: number, label: string): Shape {
  const attributes = { 'text-anchor': 'end', 'font-size': 10, fill: COLOURS.muted };
  const right = frame.left - frame.bollardsWidth - 8;
  return text(right, middle + 3.5, shorten(label, right - 2, 10), attributes);
}

/** A tick for each bollard, and as many of their names as can be read. */
function drawBollards(frame: ChartFrame, { quay, top, height, pxPerM }: QuayBand): Shape {
  let freeFrom = top;
  const bollards = (quay.bollards ?? []).toSorted((one, other) => one.atM - other.atM);
  const marks = bollards.flatMap(({ id, atM }) => {
    const y = top + atM * pxPerM;
    const isNamed = y - 4 >= freeFrom && y + 4 <= top + height;
    if (isNamed) freeFrom = y + BOLLARD_NAME_GAP_PX;
    const tick = line(frame.left - (isNamed ? 5 : 2), y, frame.left, y, { stroke: COLOURS.closed });
    const name = shorten(id, frame.bollardsWidth - 2, 8.5);
    return isNamed ? [tick, text(frame.left - 7, y + 3, name)] : [tick];
  });
  const lettering = { 'text-anchor': 'end', 'font-size': 8.5, fill: COLOURS.closed };
  return shape('g', { class: 'bollards', ...lettering }, marks);
}

/** A closure or an outage. */
export function drawUnavailable(box: Box, kind: string, label: string): Shape {
  const fontSize = Math.min(10, box.height - 1.5);
  const halo = { stroke: COLOURS.land, 'stroke-width': 3, 'paint-order': 'stroke' };
  const lettering = { 'font-size': fontSize, 'font-weight': 600, fill: COLOURS.ink, ...halo };
  return shape(
    'g',
    { class: kind },
    shape('title', {}, label),
    rect(box, { fill: HATCH.closed, stroke: COLOURS.closed, 'stroke-opacity': 0.4 }),
    fontSize >= 8 &&
      text(
        box.x + 5,
        box.y + Math.min(14, box.height / 2 + 3.3),
        shorten(label, box.width - 8, fontSize),
        lettering,
      ),
  );
}

function drawScale(frame: ChartFrame, { quay, top, height, pxPerM }: QuayBand): Shape[] {
  const across = (metres: number) =>
    line(frame.left, top + metres * pxPerM, frame.width, top + metres * pxPerM, {
      stroke: COLOURS.grid,
    });
  if (quay.berths) {
    return quay.berths.flatMap(({ id, fromM, toM }, index, berths) => [
      drawRowLabel(frame, top + ((fromM + toM) / 2) * pxPerM, id),
      across((toM + (berths[index + 1]?.fromM ?? toM)) / 2),
    ]);
  }
  const step = METRE_STEPS.find((metres) => metres * pxPerM >= 22) ?? 5000;
  const marks = Array.from(
    { length: Math.floor(quay.lengthM / step) + 1 },
    (_, index) => index * step,
  );
  const middle = (metres: number) => top + Math.max(7, Math.min(height - 7, metres * pxPerM));
  return marks.flatMap((metres) => [
    drawRowLabel(frame, middle(metres), `${metres} m`),
    across(metres),
  ]);
}

function describeQuay({ quay }: QuayBand): string {
  const { lengthM, berths, depthM, bollards } = quay;
  return [
    `${lengthM} m`,
    berths && `${berths.length} ${berths.length === 1 ? 'berth' : 'berths'}`,
    depthM && `depth ${depthM} m`,
    bollards?.length && `bollards ${bollards[0].id}–${bollards.at(-1)!.id}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/**
 * All that lies behind the vessels: the past, the tide, the grid, each quay's scale and its
 * closures.
 */
export function drawQuays(model: ChartModel, frame: ChartFrame, now: number): Shape {
  const down = (at: number, stroke: string) =>
    line(frame.x(at), 0, frame.x(at), frame.height, { stroke });
  const past = frame.strip({ from: -Infinity, until: now }, 0, frame.height);
  const bands = [...frame.bands.values()];
  const quaysBottom = Math.max(...bands.map(({ top, height }) => top + height));
  const tides = model.tideWindows.flatMap((window) => frame.strip(window, 0, quaysBottom) ?? []);
  const turnovers = model.turnovers.flatMap((stay) => {
    const box = frame.box(stay);
    return box ? rect({ ...box, y: box.y + 2, height: Math.max(1, box.height - 4) }, {}) : [];
  });
  const closures = model.closures.flatMap((closure) => {
    const box = frame.box(closure);
    return box ? drawUnavailable(box, 'closure', `Closed: ${closure.id}`) : [];
  });
  return shape(
    'g',
    { 'aria-hidden': true },
    shape(
      'g',
      { 'shape-rendering': 'crispEdges' },
      past && rect(past, { fill: COLOURS.land, opacity: 0.6 }),
      tides.map((box) => rect(box, { fill: COLOURS.tideWash, opacity: 0.25 })),
      frame.ticks.map(({ at }) => down(at, COLOURS.grid)),
      frame.days.map(({ from }) => frame.holds(from) && down(from, COLOURS.rule)),
      down(frame.range.from, COLOURS.rule),
    ),
    bands.map((band) =>
      shape(
        'g',
        {},
        drawScale(frame, band),
        drawBollards(frame, band),
        drawTitle(frame, band.top, `Quay ${band.quay.id}`, describeQuay(band)),
      ),
    ),
    shape('g', { class: 'turnovers', fill: COLOURS.turnover }, turnovers),
    shape('g', {}, closures),
  );
}
