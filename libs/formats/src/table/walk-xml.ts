import { createRequire } from 'node:module';
import { decodeText } from '../text/decode-text.js';
import { damagedWorkbook } from './zip-archive.js';

export type Attributes = Record<string, string | undefined>;

/** The part of saxen that is used here. The package has no types. */
interface SaxParser {
  on(
    event: 'openTag',
    listener: (name: string, attributes: () => Record<string, string>) => void,
  ): void;
  on(event: 'closeTag' | 'text' | 'cdata' | 'error', listener: (value: string) => void): void;
  parse(xml: string): void;
}

interface Visitor {
  open?(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const { Parser } = createRequire(import.meta.url)('saxen') as { Parser: new () => SaxParser };
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const localName = (name: string) => name.slice(name.indexOf(':') + 1);

function unescape(text: string): string {
  return text.replace(
    /&(?:#x([\da-fA-F]{1,6})|#(\d{1,7})|(amp|lt|gt|quot|apos));/g,
    (_, hex?: string, decimal?: string, name?: string) =>
      name
        ? ENTITIES[name]
        : String.fromCodePoint(Math.min(hex ? parseInt(hex, 16) : Number(decimal), 0x10ffff)),
  );
}

/** Names lose their namespace prefix. No tree is built and no declared entity is expanded, so memory stays in step with the input. */
export function walkXml(bytes: Buffer, visitor: Visitor): void {
  const parser = new Parser();
  parser.on('openTag', (name, readAttributes) => {
    const attributes: Attributes = {};
    for (const [key, value] of Object.entries(readAttributes()))
      attributes[localName(key)] = unescape(value);
    visitor.open?.(localName(name), attributes);
  });
  parser.on('closeTag', (name) => visitor.close?.(localName(name)));
  parser.on('text', (text) => visitor.text?.(unescape(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('error', () => {
    throw damagedWorkbook();
  });
  parser.parse(decodeText(bytes));
}
