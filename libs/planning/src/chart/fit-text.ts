function characterEms(character: string): number {
  if (character >= '\u1100' && character !== '…' && character !== '–') return 1;
  if (/[ .,:;'·|!iIjl()]/.test(character)) return 0.3;
  if (/[MWmw…@]/.test(character)) return 0.92;
  return /[a-z–-]/.test(character) ? 0.56 : /\d/.test(character) ? 0.64 : 0.69;
}

/** Each frame of a zoom asks about the same names. */
const knownEms = new Map<string, number>();
const MOST_KNOWN = 20_000;

/** An estimate on the wide side, as a file is drawn where no font can be measured. */
export function textWidth(content: string, fontSize: number): number {
  let ems = knownEms.get(content);
  if (ems === undefined) {
    ems = [...content].reduce((sum, character) => sum + characterEms(character), 0);
    if (knownEms.size >= MOST_KNOWN) knownEms.clear();
    knownEms.set(content, ems);
  }
  return ems * fontSize;
}

/** The text, or its start with an ellipsis, or nothing when too little is left to recognise. */
export function shorten(content: string, width: number, fontSize: number): string {
  if (textWidth(content, fontSize) <= width) return content;
  let kept = '';
  let room = width - textWidth('…', fontSize);
  for (const character of content) {
    room -= textWidth(character, fontSize);
    if (room < 0) break;
    kept += character;
  }
  return kept.length < 3 ? '' : `${kept.trimEnd()}…`;
}

/** Breaks at spaces into at most `maxLines` lines, and shortens those that are still too long. */
export function wrap(content: string, width: number, fontSize: number, maxLines: number): string[] {
  const lines: string[] = [];
  for (const word of content.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && (lines.length >= maxLines || textWidth(joined, fontSize) <= width))
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((each) => shorten(each, width, fontSize));
}
