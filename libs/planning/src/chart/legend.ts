import type { ChartModel } from './chart-model.js';
import type { VesselState } from './chart-vessel.js';
import { MARK_COLOURS } from './draw-label.js';
import { LIMIT_LOOKS } from './draw-limits.js';
import { LOOKS } from './draw-vessels.js';
import { COLOURS, drawGlyph, HATCH } from './palette.js';
import { line, rect, type Shape, shape } from './shape.js';

const SWATCH = { x: 0.5, y: 0.5, width: 19, height: 11 };

/** The keys to what this chart shows. Each swatch fits 20 by 12. */
export function legendOf({
  vessels,
  sailed,
  turnovers,
  limitRows,
  outlines,
  closures,
  outages,
  tideWindows,
}: ChartModel): { label: string; swatch: Shape }[] {
  const entry = (shown: boolean, label: string, ...parts: Shape[]) =>
    shown ? [{ label, swatch: shape('g', {}, parts) }] : [];
  const any = (state: VesselState) => vessels.some((vessel) => vessel[state]);
  const mark = (state: keyof typeof MARK_COLOURS, label: string) =>
    entry(any(state), label, drawGlyph(state, 8, 1, MARK_COLOURS[state]));
  const stop = (on: 'cranes' | 'movements', label: string) => {
    const spans = limitRows.filter((row) => row.on === on).flatMap((row) => row.spans);
    return entry(
      spans.some(({ limit }) => limit.count === 0),
      label,
      rect(SWATCH, LIMIT_LOOKS[on]),
    );
  };
  return [
    entry(true, 'Planned', rect(SWATCH, { rx: 2, ...LOOKS.planned })),
    entry(any('berthed'), 'Alongside', rect(SWATCH, { rx: 2, ...LOOKS.berthed })),
    entry(sailed.length > 0, 'Sailed', rect(SWATCH, { rx: 2, ...LOOKS.sailed })),
    entry(
      true,
      'ETA and wait',
      line(5, 6, 18, 6, LOOKS.waiting),
      rect({ x: 17.5, y: 0, width: 2.5, height: 12 }, { fill: COLOURS.waitingEdge }),
      drawGlyph('eta', 0, 1, COLOURS.waiting),
    ),
    entry(
      true,
      'Past due',
      rect(SWATCH, { fill: HATCH.late }),
      rect({ ...SWATCH, y: 10, height: 2 }, { fill: COLOURS.late }),
    ),
    entry(
      any('changed'),
      'Changed',
      rect(SWATCH, { rx: 2, ...LOOKS.changed }),
      drawGlyph('changed', 9, 1, COLOURS.changedEdge),
    ),
    entry(outlines.length > 0, 'Old place', rect(SWATCH, { rx: 2, ...LOOKS.outline })),
    entry(
      closures.length + outages.length > 0,
      'Closed or out',
      rect(SWATCH, { fill: HATCH.closed }),
    ),
    entry(tideWindows.length > 0, 'Tide window', rect(SWATCH, { rx: 6, fill: COLOURS.tideWash })),
    stop('cranes', 'Cranes stopped'),
    stop('movements', 'Port closed'),
    entry(
      turnovers.length > 0,
      'Turnover',
      rect({ ...SWATCH, x: 14, width: 4 }, { fill: COLOURS.turnover }),
    ),
    mark('arrived', 'Arrived'),
    mark('offWindow', 'Missed window'),
    mark('pinned', 'Pinned'),
    mark('warned', 'Warning'),
  ].flat();
}
