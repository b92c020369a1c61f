import { rect, type Shape, shape } from './shape.js';

export const COLOURS = {
  ink: '#13232f',
  muted: '#566775',
  paper: '#ffffff',
  land: '#f1f4f6',
  grid: '#edf1f4',
  rule: '#cfd8df',
  planned: '#dfedf8',
  plannedEdge: '#6a9cc4',
  berthed: '#1c4d73',
  changed: '#ebe4fc',
  changedEdge: '#6a45cf',
  waiting: '#b06a00',
  waitingEdge: '#dc9626',
  waitingFaint: '#d8b47c',
  late: '#bd2f27',
  tide: '#0b7773',
  tideWash: '#d3efec',
  closed: '#6b7883',
  sailed: '#e3e8ec',
  turnover: '#c3ccd4',
  limitWash: '#e9eef2',
  stop: '#b4481c',
  fog: '#5d6b86',
};

export const HATCH = { late: 'url(#hatch-late)', closed: 'url(#hatch-closed)' };

function hatch(id: string, colour: string, opacity: number, degrees: number): Shape {
  return shape(
    'pattern',
    {
      id,
      width: 6,
      height: 6,
      patternUnits: 'userSpaceOnUse',
      patternTransform: `rotate(${degrees})`,
    },
    rect({ x: 0, y: 0, width: 6, height: 6 }, { fill: colour, opacity: 0.08 }),
    rect({ x: 0, y: 0, width: 1.5, height: 6 }, { fill: colour, opacity }),
  );
}

/**
 * Once in each document that shows a chart. The two hatches lean opposite ways, so they differ in
 * grey too.
 */
export function drawPatterns(): Shape {
  return shape(
    'defs',
    {},
    hatch('hatch-late', '#e0483e', 0.38, 45),
    hatch('hatch-closed', COLOURS.closed, 0.4, -45),
  );
}

/** Each fits a 10 by 10 box. */
const GLYPHS = {
  pinned: 'M2.5 0h5v1.2h-.9v3L8.6 6v1H5.6L5 10l-.6-3h-3V6l2-1.8v-3h-.9z',
  warned: 'M5 0l5 9.5H0zM4.4 3.4v3h1.2v-3zm0 3.8v1.2h1.2V7.2z',
  changed: 'M5 1a4 4 0 100 8 4 4 0 000-8z',
  arrived:
    'M4.3 2.7a1.4 1.4 0 111.4 0v.7h1.5v1.1H5.7v4c1.2-.2 2.2-1.1 2.6-2.4l1.3.4C9 8.6 7.2 10 5 10S1 8.6.4 6.5l1.3-.4c.4 1.3 1.4 2.2 2.6 2.4v-4H2.8V3.4h1.5z',
  offWindow: 'M5 .2a4.8 4.8 0 100 9.6A4.8 4.8 0 005 .2zM4.4 2h1.2v2.7l1.9 1.2-.6 1-2.5-1.6z',
  eta: 'M5 1.2L8.8 5 5 8.8 1.2 5z',
};
export type Glyph = keyof typeof GLYPHS;

export function drawGlyph(glyph: Glyph, x: number, y: number, fill: string, size = 1): Shape {
  return shape('path', {
    d: GLYPHS[glyph],
    transform: `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${size})`,
    fill,
    'fill-rule': 'evenodd',
  });
}
