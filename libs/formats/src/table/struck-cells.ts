import { posix } from 'node:path';
import type { WorkBook } from '@e965/xlsx';
import type { ZipParts } from './zip-archive.js';

/** What SheetJS reads of an XLSX workbook beyond its declared types. */
interface Details {
  Styles?: { Fonts?: { strike?: unknown }[]; CellXf?: { fontId?: number }[] };
  Workbook?: { Sheets?: { id?: string }[] };
}

/**
 * The addresses of an XLSX sheet's cells that are struck out, as planners mark a cancelled call.
 * SheetJS reads the fonts, but does not keep which cell has which.
 */
export function struckCells(workbook: WorkBook, sheetIndex: number, parts: ZipParts): string[] {
  const { Styles: { Fonts = [], CellXf = [] } = {}, Workbook } = workbook as Details;
  const isStruck = CellXf.map(({ fontId = 0 }) => Boolean(Fonts[fontId]?.strike));
  if (!isStruck.includes(true)) return [];

  const id = Workbook?.Sheets?.[sheetIndex]?.id;
  const relations = tagsOf(parts['xl/_rels/workbook.xml.rels'], 'Relationship');
  const target = attribute(relations.find((tag) => attribute(tag, 'Id') === id) ?? '', 'Target');
  return tagsOf(parts[posix.resolve('/xl', target ?? '').slice(1)], 'c')
    .filter((tag) => isStruck[Number(attribute(tag, 's') ?? 0)])
    .flatMap((tag) => attribute(tag, 'r') ?? []);
}

/** From [MS-XLS], 2.4.122: the type of a Font record, and its bit for struck-out text. */
const [FONT_RECORD, STRUCK_BIT] = [0x31, 0x08];

/** Of the other formats SheetJS keeps no fonts. This looks in an XLS's records, or in XML. */
export function hasStruckFont(records: Buffer = Buffer.alloc(0), xml = ''): boolean {
  for (let at = 0; at + 8 <= records.length; at += 4 + records.readUInt16LE(at + 2))
    if (records.readUInt16LE(at) === FONT_RECORD && records[at + 6] & STRUCK_BIT) return true;
  return /text-line-through-style="(?!none)|StrikeThrough="1"/.test(xml);
}

const tagsOf = (xml: Buffer | undefined, name: string): string[] =>
  xml?.toString().match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];

const attribute = (tag: string, name: string) =>
  new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];
