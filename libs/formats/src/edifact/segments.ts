import { InputError } from '#contracts';

/** A segment's elements after its tag, each as its components. */
export interface Segment {
  tag: string;
  elements: string[][];
  /** From 1, for messages. */
  number: number;
}

/** The marks of ISO 9735, which a leading UNA segment may replace. */
const USUAL_MARKS = ":+.? '";

export function segmentsOf(interchange: string): Segment[] {
  // Senders break lines after each segment, or anywhere at a fixed width.
  const text = interchange.trim().replace(/[\r\n]/g, '');
  const hasAdvice = text.startsWith('UNA');
  const [component, element, , release, , terminator] = hasAdvice ? text.slice(3, 9) : USUAL_MARKS;
  const segments: Segment[] = [];
  let elements = [['']];
  for (let at = hasAdvice ? 9 : 0; at < text.length; at++) {
    const character = text[at];
    const components = elements.at(-1)!;
    if (character === component) components.push('');
    else if (character === element) elements.push(['']);
    else if (character === terminator) {
      const [[tag], ...rest] = elements.map((parts) => parts.map((part) => part.trim()));
      segments.push({ tag, elements: rest, number: segments.length + 1 });
      elements = [['']];
    } else {
      const isReleased = character === release && release !== ' ';
      components[components.length - 1] += isReleased ? (text[++at] ?? '') : character;
    }
  }
  const count = (tag: string) => segments.filter((segment) => segment.tag === tag).length;
  if (count('UNT') === 0 || count('UNH') !== count('UNT'))
    throw new InputError(
      'the EDIFACT message is cut short: it has no closing UNT. Ask for it again',
    );
  return segments;
}

/** Undefined where the segment has none, or an empty one. Both places count from 0. */
export const valueAt = ({ elements }: Segment, element: number, component = 0) =>
  elements[element]?.[component] || undefined;
