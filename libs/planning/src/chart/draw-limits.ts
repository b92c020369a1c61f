import type { LimitSpan } from '../limit-spans.js';
import { AXIS_ROW_PX, type ChartFrame } from './chart-frame.js';
import type { ChartModel } from './chart-model.js';
import { shorten, textWidth } from './fit-text.js';
import type { LimitRow } from './limit-rows.js';
import { COLOURS } from './palette.js';
import { type Box, rect, type Shape, shape, text } from './shape.js';

const WORDS = {
  cranes: { row: 'Gangs', counts: 'cranes at work', stop: 'No crane works' },
  movements: {
    row: 'Pilots',
    counts: 'berthings and sailings at once',
    stop: 'No berthing or sailing',
  },
};

export const LIMIT_LOOKS = {
  cranes: { fill: COLOURS.stop, opacity: 0.16 },
  movements: { fill: COLOURS.fog, opacity: 0.18 },
};

/** From the fullest to the shortest. */
function labelsOf({ limit: { id, on, count, quay } }: LimitSpan): string[] {
  const where = quay === undefined ? '' : ` at ${quay}`;
  if (count === 0) return [`${WORDS[on].stop}${where}: ${id}`, id, id.split(/[ ,]/)[0], '0'];
  return [String(count)];
}

/** A row of the time axis: how many gangs, or movements at once, there are at each time. */
export function drawLimitRow({ on, quay, spans }: LimitRow, frame: ChartFrame, top: number): Shape {
  const pieces = spans.flatMap((span) => {
    const box = frame.strip(span, top, AXIS_ROW_PX - 3);
    if (!box) return [];
    const isStop = span.limit.count === 0;
    const labels = labelsOf(span);
    const label = labels.find((each) => textWidth(each, 9) + 4 < box.width);
    const fill = isStop ? COLOURS[on === 'cranes' ? 'stop' : 'fog'] : COLOURS.limitWash;
    // A daily break is routine, and must not look like the wind.
    const isNews = isStop && !span.limit.daily;
    const look = { rx: 2, fill, opacity: isStop && !isNews ? 0.3 : 1 };
    return shape(
      'g',
      { class: isStop ? 'limit stop' : 'limit' },
      shape(
        'title',
        {},
        isStop ? labels[0] : `At most ${labels[0]} ${WORDS[on].counts}: ${span.limit.id}`,
      ),
      rect({ ...box, width: Math.max(1, box.width - 1) }, look),
      label &&
        text(box.x + box.width / 2, top + 10, label, {
          'text-anchor': 'middle',
          'font-size': 9,
          fill: isNews ? COLOURS.paper : COLOURS.muted,
        }),
    );
  });
  const name = shorten([WORDS[on].row, quay].filter(Boolean).join(' '), frame.left - 10, 10);
  const heading = text(frame.left - 8, top + 10, name, { 'text-anchor': 'end' });
  return shape('g', { fill: COLOURS.muted }, heading, pieces);
}

/** The rows of the plot that a limit binds: quays for movements, and lanes for cranes. */
function rowsBound({ on, quay: only }: LimitRow, frame: ChartFrame): [number, number][] {
  const bands = [...frame.bands.values()].filter(({ quay }) => quay.id === (only ?? quay.id));
  if (on === 'movements') return bands.map(({ top, height }) => [top, height]);
  return bands.flatMap(({ quay: { cranes = [] } }) => {
    const top = frame.laneTops.get(cranes.at(0)?.id ?? '');
    return top === undefined ? [] : [[top, cranes.length * frame.laneHeight] as [number, number]];
  });
}

/** A wash over all that a limit of 0 stops. */
export function drawStops({ limitRows }: ChartModel, frame: ChartFrame): Shape {
  const washes = limitRows.flatMap((row) => {
    const stops = row.spans.filter(({ limit }) => limit.count === 0);
    const boxes = rowsBound(row, frame).flatMap(([top, height]) =>
      stops.flatMap((span): Box | [] => frame.strip(span, top, height) ?? []),
    );
    return boxes.map((box) => rect(box, { class: `stopped-${row.on}`, ...LIMIT_LOOKS[row.on] }));
  });
  return shape('g', { 'aria-hidden': true, 'pointer-events': 'none' }, washes);
}
