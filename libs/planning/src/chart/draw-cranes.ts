import type { ChartFrame } from './chart-frame.js';
import type { ChartModel } from './chart-model.js';
import { drawRowLabel, drawTitle, drawUnavailable } from './draw-quays.js';
import { shorten } from './fit-text.js';
import { COLOURS } from './palette.js';
import { line, rect, type Shape, shape, text } from './shape.js';

/** A lane for each crane, with the vessels that it serves and its outages. */
export function drawCranes(
  model: ChartModel,
  frame: ChartFrame,
  selected?: string,
): Shape | undefined {
  const lanes = [...frame.laneTops];
  if (lanes.length === 0) return undefined;
  const { laneHeight } = frame;
  const fontSize = Math.min(9.5, laneHeight - 2.5);
  const boxOf = (item: { crane: string; from: number; until: number }) => {
    const top = frame.laneTops.get(item.crane);
    return top === undefined ? undefined : frame.strip(item, top + 1, laneHeight - 1.5);
  };
  const stints = model.craneStints.flatMap((stint) => {
    const box = boxOf(stint);
    if (!box) return [];
    const { call, name } = stint.vessel;
    const chosen = call === selected;
    return shape(
      'g',
      { key: `${stint.crane} ${stint.from}`, class: 'crane-stint', 'data-call': call },
      rect(
        { ...box, width: Math.max(1, box.width - 1) },
        { rx: 2, fill: chosen ? COLOURS.berthed : '#cfe0ee' },
      ),
      text(
        box.x + 4,
        box.y + box.height / 2 + fontSize * 0.36,
        shorten(name, box.width - 7, fontSize),
        {
          fill: chosen ? COLOURS.paper : COLOURS.berthed,
        },
      ),
    );
  });
  const outages = model.outages.flatMap((outage) => {
    const box = boxOf(outage);
    return box ? drawUnavailable(box, 'outage', outage.label) : [];
  });
  return shape(
    'g',
    { 'aria-hidden': true, 'font-size': fontSize },
    drawTitle(frame, lanes[0][1], 'Cranes', 'in rail order'),
    lanes.map(([crane, top]) =>
      shape(
        'g',
        { class: 'crane-lane' },
        drawRowLabel(frame, top + laneHeight / 2, crane),
        line(frame.left, top + laneHeight, frame.width, top + laneHeight, { stroke: COLOURS.grid }),
      ),
    ),
    shape('g', {}, stints),
    shape('g', {}, outages),
  );
}
