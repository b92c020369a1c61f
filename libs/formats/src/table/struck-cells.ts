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

const tagsOf = (xml: Buffer | undefined, name: string): string[] =>
  xml?.toString().match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];

const attribute = (tag: string, name: string) =>
  new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];
