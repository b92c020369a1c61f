import { walkXml } from './walk-xml.js';

export type NumberStyle = 'number' | 'date' | 'time' | 'duration';

/** The built-in formats of ECMA-376 part 1, 18.8.30, the East Asian ones included. */
function builtInStyle(id: number): NumberStyle {
  if (id === 46) return 'duration';
  if ([18, 19, 20, 21, 32, 33, 45, 47].includes(id)) return 'time';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
    ? 'date'
    : 'number';
}

function customStyle(code: string): NumberStyle {
  if (/\[(h+|m+)\]/i.test(code)) return 'duration';
  const symbols = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  if (/[dy]|mmm/i.test(symbols)) return 'date';
  return /[hs]/i.test(symbols) ? 'time' : 'number';
}

/** For each cell style, what its number format makes of a number. */
export function readNumberStyles(stylesXml: Buffer): NumberStyle[] {
  const custom = new Map<number, NumberStyle>();
  const styles: NumberStyle[] = [];
  let inCellStyles = false;
  walkXml(stylesXml, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'numFmt') custom.set(id, customStyle(formatCode));
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) styles.push(custom.get(id) ?? builtInStyle(id));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

/** A serial number as the text that it stands for, to the second: 04:00 is stored as 03:59:59.9999. */
export function serialAsText(
  serial: number,
  style: NumberStyle,
  dayZeroMs: number,
): string | number {
  if (style === 'number' || !(serial >= 0 && serial < 2_900_000)) return serial;
  const ms = Math.round(serial * 86_400) * 1000;
  const [date, time] = new Date(dayZeroMs + ms).toISOString().slice(0, 19).split('T');
  if (serial < 1 || (style !== 'date' && serial < 1000))
    return `${Math.floor(ms / 3_600_000)}${time.slice(2)}`;
  return `${date} ${time}`;
}
