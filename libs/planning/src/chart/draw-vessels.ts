import type { ChartFrame } from './chart-frame.js';
import type { ChartModel } from './chart-model.js';
import type { ChartVessel } from './chart-vessel.js';
import { drawLabel } from './draw-label.js';
import { shorten, wrap } from './fit-text.js';
import { COLOURS, drawGlyph, HATCH } from './palette.js';
import { type Box, line, rect, type Shape, shape, text } from './shape.js';

/** More than this would scribble over the names, so they go behind the vessels. */
const MOST_OUTLINES_IN_FRONT = 25;

export const LOOKS = {
  planned: { fill: COLOURS.planned, stroke: COLOURS.plannedEdge },
  berthed: { fill: COLOURS.berthed, stroke: COLOURS.berthed },
  sailed: { fill: COLOURS.sailed, stroke: COLOURS.rule },
  changed: { fill: COLOURS.changed, stroke: COLOURS.changedEdge, 'stroke-width': 1.4 },
  outline: { fill: 'none', stroke: COLOURS.changedEdge, 'stroke-dasharray': '4 3' },
  waiting: { stroke: COLOURS.waiting, 'stroke-width': 1.5, 'stroke-dasharray': '1.5 2.5' },
};

/** Leaves a hair of paper between vessels that follow or adjoin each other. */
const inset = ({ x, y, width, height }: Box): Box => ({
  x: x + 0.75,
  y: y + 0.75,
  width: Math.max(1, width - 1.5),
  height: height - 1.5,
});

function drawVessel(
  frame: ChartFrame,
  vessel: ChartVessel,
  index: number,
  selected: boolean,
): Shape | undefined {
  const outer = frame.box(vessel);
  if (!outer) return undefined;
  const box = inset(outer);
  const from = (time: number) => frame.box({ ...vessel, from: Math.max(time, vessel.from) });
  const late = vessel.lateFrom === undefined ? undefined : from(vessel.lateFrom);
  const idle = from(vessel.workEnd);
  const look =
    LOOKS[
      vessel.berthed
        ? 'berthed'
        : vessel.changed && !vessel.onlyCranesChanged
          ? 'changed'
          : 'planned'
    ];
  const identity = {
    key: vessel.call,
    id: `vessel-${index}`,
    class: 'vessel',
    'data-call': vessel.call,
  };
  return shape(
    'g',
    { ...identity, role: 'option', 'aria-selected': selected, 'aria-label': vessel.description },
    rect(box, { class: 'hull', rx: 3, ...look }),
    idle &&
      idle.width > 2 &&
      rect(inset(idle), { fill: COLOURS.paper, opacity: vessel.berthed ? 0.2 : 0.55 }),
    late && rect(inset(late), { class: 'late', fill: HATCH.late }),
    late && rect({ ...inset(late), y: box.y + box.height - 2, height: 2 }, { fill: COLOURS.late }),
    vessel.waits &&
      frame.holds(vessel.from) &&
      box.width > 8 &&
      rect({ ...box, width: 2.5 }, { rx: 1, fill: COLOURS.waitingEdge }),
    drawLabel(vessel, box),
  );
}

function drawSailed(frame: ChartFrame, stay: ChartModel['sailed'][number]): Shape | undefined {
  const box = frame.box(stay);
  if (!box) return undefined;
  const lineCount = Math.min(2, Math.floor((box.height - 2) / 12));
  const lines = lineCount > 0 ? wrap(stay.name, box.width - 8, 10, lineCount) : [];
  return shape(
    'g',
    { class: 'sailed', 'data-call': stay.call, 'font-size': 10, fill: COLOURS.muted },
    shape('title', {}, `${stay.name} has sailed`),
    rect(inset(box), { rx: 3, ...LOOKS.sailed }),
    lines.map((each, index) => text(box.x + 5, box.y + 12 + index * 12, each)),
  );
}

/**
 * From the ETA to the start. Where vessels lie in rows it runs between the rows, and faintly, as a
 * queue has many.
 */
function drawWait(frame: ChartFrame, vessel: ChartVessel, strong: boolean): Shape | undefined {
  const whole = frame.box({
    ...vessel,
    from: Math.min(vessel.eta, vessel.from),
    until: Math.max(vessel.eta, vessel.from + 1),
  });
  const inRows = frame.bands.get(vessel.quay)?.quay.berths !== undefined;
  const offTime = vessel.waits || vessel.eta > vessel.from;
  const faint = inRows && !strong;
  if (!whole || (faint && !offTime)) return undefined;
  const y = whole.y + whole.height - (inRows ? -1 : Math.min(5, whole.height / 5));
  // Dashes that keep in step with the chart stay dashes where several waits overlap.
  const dashes = {
    ...LOOKS.waiting,
    'stroke-dashoffset': whole.x % 4,
    'stroke-width': strong ? 2.5 : faint ? 1 : 1.5,
  };
  const size = faint ? 0.7 : strong ? 1.4 : 1;
  const colour = offTime ? COLOURS.waiting : COLOURS.plannedEdge;
  return shape(
    'g',
    { class: offTime ? 'eta waiting' : 'eta' },
    offTime &&
      line(whole.x, y, whole.x + whole.width, y, {
        ...dashes,
        ...(faint && { class: 'faint', stroke: COLOURS.waitingFaint }),
      }),
    frame.holds(vessel.eta) &&
      drawGlyph('eta', frame.x(vessel.eta) - 5 * size, y - 5 * size, colour, size),
  );
}

function drawOutline(
  frame: ChartFrame,
  outline: ChartModel['outlines'][number],
  strong: boolean,
): Shape | undefined {
  const box = frame.box(outline);
  if (!box) return undefined;
  const named = box.height > 16 && outline.clear;
  return shape(
    'g',
    {},
    rect(inset(box), {
      class: 'outline',
      rx: 3,
      ...LOOKS.outline,
      'stroke-width': strong ? 2 : 1,
      opacity: strong ? 1 : 0.75,
    }),
    named &&
      text(box.x + 5, box.y + 13, shorten(outline.name, box.width - 8, 10), {
        'font-size': 10,
        fill: COLOURS.changedEdge,
      }),
  );
}

export function drawVessels(model: ChartModel, frame: ChartFrame, selected?: string): Shape {
  const chosen = model.vessels.find(({ call }) => call === selected);
  const ringed = chosen ?? model.sailed.findLast(({ call }) => call === selected);
  const ring = ringed && frame.box(ringed);
  const inFront = ({ call }: { call: string }) =>
    call === selected || model.outlines.length <= MOST_OUTLINES_IN_FRONT;
  const outlines = (front: boolean) =>
    model.outlines
      .filter((each) => inFront(each) === front)
      .map((each) => drawOutline(frame, each, each.call === selected));
  return shape(
    'g',
    {},
    shape(
      'g',
      { 'aria-hidden': true },
      model.sailed.map((stay) => drawSailed(frame, stay)),
    ),
    shape('g', { class: 'faint', 'aria-hidden': true }, outlines(false)),
    shape(
      'g',
      {},
      model.vessels.map((vessel, index) => drawVessel(frame, vessel, index, vessel === chosen)),
    ),
    shape(
      'g',
      { 'pointer-events': 'none', 'aria-hidden': true },
      shape('g', {}, outlines(true)),
      ring && rect(ring, { rx: 4, fill: 'none', stroke: COLOURS.ink, 'stroke-width': 2.5 }),
      model.vessels.map((vessel) => drawWait(frame, vessel, vessel === chosen)),
    ),
  );
}
