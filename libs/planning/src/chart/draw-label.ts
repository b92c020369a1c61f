import type { ChartVessel } from './chart-vessel.js';
import { textWidth, wrap } from './fit-text.js';
import { COLOURS, drawGlyph } from './palette.js';
import { type Box, type Shape, shape, text } from './shape.js';

const NOTE_SIZE = 10;
const MARK_PX = 12;
/** A box this tall has room for its marks under its name. */
const TALL_PX = 30;
/** In order of importance, since a narrow box has room for few. */
export const MARK_COLOURS = {
  warned: COLOURS.late,
  arrived: COLOURS.berthed,
  pinned: COLOURS.ink,
  offWindow: COLOURS.waiting,
  changed: COLOURS.changedEdge,
};
const MARKS = Object.keys(MARK_COLOURS) as (keyof typeof MARK_COLOURS)[];

const shownLength = (lines: string[]) =>
  lines.includes('') ? 0 : lines.join(' ').replaceAll('…', '').length;

/**
 * The way to set a name that shows most of it: across or upright, on one line or several, in the
 * usual size or a small one.
 */
function setName(name: string, { width, height }: Box, markPx: number) {
  let best = { lines: [] as string[], fontSize: 11, upright: false };
  for (const upright of [false, true]) {
    for (const fontSize of [11, 9]) {
      const [along, across] = upright
        ? [height - markPx, width]
        : [width - (height < TALL_PX ? markPx : 0), height];
      const maxLines = Math.min(3, Math.floor((across - 1) / (fontSize + 1.5)));
      if (maxLines < 1) continue;
      const lines = wrap(name, along - (fontSize === 11 ? 10 : 3), fontSize, maxLines);
      if (shownLength(lines) > shownLength(best.lines)) best = { lines, fontSize, upright };
      if (shownLength(lines) >= name.length) return best;
    }
  }
  return best;
}

/** A vessel's name, with its marks and as many of its notes as its box has room for. */
export function drawLabel(vessel: ChartVessel, box: Box): Shape[] {
  const due = MARKS.filter((mark) => vessel[mark]).slice(0, Math.floor(box.width / (MARK_PX + 1)));
  const withAll = setName(vessel.name, box, due.length * MARK_PX);
  // The dot of a change gives way to the name; the heavier edge still tells it.
  const marks = withAll.lines.length > 0 ? due : due.filter((mark) => mark !== 'changed');
  const { lines, fontSize, upright } =
    marks.length === due.length ? withAll : setName(vessel.name, box, marks.length * MARK_PX);
  const leading = fontSize + 1.5;
  const lettering = {
    'font-size': fontSize,
    'font-weight': 600,
    fill: vessel.berthed ? COLOURS.paper : COLOURS.ink,
  };
  const crowded =
    !upright &&
    box.height >= TALL_PX &&
    textWidth(lines[0] ?? '', fontSize) + 10 + marks.length * MARK_PX > box.width;
  const markY = crowded ? box.y + box.height - 13 : box.y + Math.min(4, (box.height - 10) / 2);
  const glyphs = marks.map((mark, index) =>
    drawGlyph(
      mark,
      box.x + box.width - 1 - MARK_PX * (index + 1),
      markY,
      vessel.berthed ? COLOURS.paper : MARK_COLOURS[mark],
    ),
  );
  if (upright) {
    const x = box.x + (box.width - lines.length * leading) / 2 + fontSize;
    const transform = `translate(${x.toFixed(1)} ${(box.y + box.height - (fontSize === 11 ? 5 : 2)).toFixed(1)}) rotate(-90)`;
    return [
      shape(
        'g',
        { transform, ...lettering },
        lines.map((each, index) => text(0, index * leading, each)),
      ),
      ...glyphs,
    ];
  }

  const inset = Math.max(
    1.5,
    Math.min(
      6,
      (box.width -
        (crowded ? 0 : marks.length * MARK_PX) -
        Math.max(0, ...lines.map((each) => textWidth(each, fontSize)))) /
        2,
    ),
  );
  const noteRoom = box.width - inset - 2;
  const noteCount = Math.max(
    0,
    Math.floor(
      (box.height - 5 - lines.length * leading - (crowded && marks.length ? MARK_PX : 0)) / 12,
    ),
  );
  const notes = lines.length
    ? vessel.notes.filter((note) => textWidth(note, NOTE_SIZE) <= noteRoom).slice(0, noteCount)
    : [];
  const top = box.y + Math.min(4, (box.height - lines.length * leading - notes.length * 12) / 2);
  const noteFill = vessel.berthed ? '#d5e5f2' : '#3f5566';
  const besideX = inset + textWidth(lines[0] ?? '', fontSize) + 6;
  const fitsBeside =
    noteCount === 0 &&
    lines.length === 1 &&
    besideX + textWidth(vessel.notes[0], NOTE_SIZE) + marks.length * MARK_PX + 3 < box.width;
  return [
    ...(fitsBeside
      ? [
          text(box.x + besideX, top + fontSize - 0.5, vessel.notes[0], {
            'font-size': NOTE_SIZE,
            fill: noteFill,
          }),
        ]
      : []),
    ...lines.map((each, index) =>
      text(box.x + inset, top + index * leading + fontSize - 0.5, each, lettering),
    ),
    ...notes.map((note, index) =>
      text(box.x + inset, top + lines.length * leading + index * 12 + NOTE_SIZE, note, {
        'font-size': NOTE_SIZE,
        fill: noteFill,
      }),
    ),
    ...glyphs,
  ];
}
