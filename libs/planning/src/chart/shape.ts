type Attributes = Record<string, string | number | boolean | undefined>;
type Child = Shape | string | false | undefined;

/**
 * An SVG element as plain data: the console mounts it, and `toXml` writes it to a file. A string
 * child is always text.
 */
export interface Shape {
  tag: string;
  attributes: Attributes;
  children: (Shape | string)[];
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function shape(
  tag: string,
  attributes: Attributes = {},
  ...children: (Child | Child[])[]
): Shape {
  const kept: Shape['children'] = [];
  for (const child of children) {
    for (const each of Array.isArray(child) ? child : [child]) if (each) kept.push(each);
  }
  return { tag, attributes, children: kept };
}

export const rect = (box: Box, attributes: Attributes, ...children: Child[]) =>
  shape('rect', { ...box, ...attributes }, ...children);
export const line = (x1: number, y1: number, x2: number, y2: number, attributes: Attributes) =>
  shape('line', { x1, y1, x2, y2, ...attributes });
export const text = (x: number, y: number, content: string, attributes: Attributes = {}) =>
  shape('text', { x, y, ...attributes }, content);

/** XML 1.0 cannot carry these characters, even as references. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escapeXml(value: string): string {
  return value
    .replace(NOT_XML, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function toXml(node: Shape | string): string {
  if (typeof node === 'string') return escapeXml(node);
  const attributes = Object.entries(node.attributes)
    .filter(([name, value]) => value !== undefined && name !== 'key')
    .map(
      ([name, value]) =>
        ` ${name}="${typeof value === 'number' ? Math.round(value * 100) / 100 : escapeXml(String(value))}"`,
    );
  return `<${node.tag}${attributes.join('')}>${node.children.map(toXml).join('')}</${node.tag}>`;
}
