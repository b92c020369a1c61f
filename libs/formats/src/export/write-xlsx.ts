import { Zip, ZipDeflate } from 'fflate';
import { columnLetters, DAY_MS, EXCEL_DAY_ZERO_MS } from '../table/sheet.js';
import type { Report, Value } from './report.js';

const ROWS_PER_SHEET = 1_048_576;
const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const STYLE = { header: 1, time: 2, text: 3 };

const STYLES = `<styleSheet ${MAIN}><numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" xfId="0"/><xf numFmtId="0" fontId="1" xfId="0" applyFont="1"/>
<xf numFmtId="164" xfId="0" applyNumberFormat="1"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** XML cannot hold control characters, so the format spells them _x0000_. */
function escape(text: string): string {
  return text
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * Text is written as text and never as a formula. Times are dates on the local clock, and their
 * header names the zone.
 */
export async function* writeXlsx(report: Report): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  const startPart = (name: string) => {
    const part = new ZipDeflate(name, { level: 3 });
    zip.add(part);
    return (xml: string, isLast = false) => part.push(Buffer.from(xml), isLast);
  };

  let sheetCount = 0;
  let rowNumber = 1;
  const startSheet = () => {
    const writeTo = startPart(`xl/worksheets/sheet${++sheetCount}.xml`);
    writeTo(sheetStart(report));
    rowNumber = 1;
    return writeTo;
  };
  const sheetEnd = () =>
    `</sheetData><autoFilter ref="A1:${columnLetters(report.columns.length - 1)}${rowNumber}"/></worksheet>`;

  let write = startSheet();
  for await (const batch of report.rows) {
    if (rowNumber + batch.length > ROWS_PER_SHEET) {
      write(sheetEnd(), true);
      write = startSheet();
    }
    write(batch.map((values) => rowXml(++rowNumber, values, report)).join(''));
    yield* output.splice(0);
  }
  write(sheetEnd(), true);
  for (const [name, xml] of Object.entries(otherParts(report.name, sheetCount)))
    startPart(name)(XML + xml, true);
  zip.end();
  yield* output;
}

function sheetStart(report: Report): string {
  const headers = report.columns.map(({ header, isTime }) =>
    isTime ? `${header} (${report.clock.name})` : header,
  );
  const widths = report.columns.map(({ width = 0, isTime }, index) => {
    const characters = Math.max(width, isTime ? 17 : 0, headers[index].length + 4);
    return `<col min="${index + 1}" max="${index + 1}" width="${characters}" customWidth="1"/>`;
  });
  const view =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  return `${XML}<worksheet ${MAIN}>${view}<cols>${widths.join('')}</cols><sheetData>${rowXml(1, headers, report)}`;
}

function rowXml(number: number, values: Value[], { clock }: Report): string {
  const cells = values.map((value, index) => {
    const cell = `c r="${columnLetters(index)}${number}"`;
    const text = (content: string) =>
      `<${cell} t="inlineStr" s="${number === 1 ? STYLE.header : STYLE.text}"><is><t xml:space="preserve">${escape(content)}</t></is></c>`;
    if (value === undefined) return '';
    if (typeof value === 'number') return `<${cell}><v>${value}</v></c>`;
    if (typeof value === 'string') return text(value);
    const reading = clock.readingAt(value.getTime());
    const { earlier, later } = clock.instantsOf(reading);
    // In the hour that is repeated when the clocks go back, only an offset says which is meant.
    return earlier === later
      ? `<${cell} s="${STYLE.time}"><v>${(reading - EXCEL_DAY_ZERO_MS) / DAY_MS}</v></c>`
      : text(clock.format(value.getTime()));
  });
  return `<row r="${number}">${cells.join('')}</row>`;
}

function otherParts(name: string, sheetCount: number): Record<string, string> {
  const eachSheet = (xml: (sheet: number) => string) =>
    Array.from({ length: sheetCount }, (_, index) => xml(index + 1)).join('');
  const relations = (xml: string) =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${xml}</Relationships>`;
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  const override = (part: string, type: string) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const sheets = eachSheet(
    (sheet) =>
      `<sheet name="${name}${sheet > 1 ? ` ${sheet}` : ''}" sheetId="${sheet}" r:id="rId${sheet}"/>`,
  );
  return {
    '[Content_Types].xml': [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      override('workbook', 'sheet.main') + override('styles', 'styles'),
      `${eachSheet((sheet) => override(`worksheets/sheet${sheet}`, 'worksheet'))}</Types>`,
    ].join(''),
    '_rels/.rels': relations(relation('rId1', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>${sheets}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(
      eachSheet((sheet) => relation(`rId${sheet}`, 'worksheet', `worksheets/sheet${sheet}.xml`)) +
        relation('rId0', 'styles', 'styles.xml'),
    ),
    'xl/styles.xml': STYLES,
  };
}
