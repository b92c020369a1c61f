import { zipSync } from 'fflate';
import { parseInput, terminalSchema } from '#contracts';
import { parseMapping } from '../schedule/mapping.js';
import { callsOf, readSchedule } from '../import/read-schedule.js';

export const NOW_MS = Date.parse('2027-01-01T00:00:00Z');

export const terminalWith = (fields = {}) =>
  parseInput(terminalSchema, {
    id: 'north',
    quays: [{ id: 'Q', lengthM: 1000, cranes: [{ id: 'QC1' }, { id: 'QC2' }] }],
    ...fields,
  });

export async function read(content, mapping = {}, request = {}) {
  const file = typeof content === 'string' ? Buffer.from(content) : content;
  const schedule = await readSchedule({
    file,
    mapping: parseMapping({ timeZone: 'UTC', ...mapping }),
    nowMs: NOW_MS,
    ...request,
  });
  const of = (wanted) => schedule.problems.filter(({ severity }) => severity === wanted);
  return { ...schedule, calls: callsOf(schedule), errors: of('error'), warnings: of('warning') };
}

export const textCell = (text, style = 0) =>
  `<c s="${style}" t="inlineStr"><is><t>${text}</t></is></c>`;
export const numberCell = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
export const rowOf = (...cells) =>
  `<row>${cells.map((cell) => (cell.startsWith('<c') ? cell : textCell(cell))).join('')}</row>`;
export const STYLE = { dateTime: 1, time: 2, duration: 3, twoDecimals: 4, struck: 5 };

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;

/** A workbook from the XML of each sheet's rows. */
export function workbook(sheets, { properties = '', after = '', strings = '' } = {}) {
  const names = Object.keys(sheets);
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${SCHEMAS}/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const override = (part, type) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">${override('workbook', 'sheet.main')}
      ${override('styles', 'styles')}${override('strings', 'sharedStrings')}${names.map((_, at) => override(`s${at}`, 'worksheet')).join('')}</Types>`,
    'xl/workbook.xml': `<workbook ${MAIN}>${properties}<sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => relation(`r${at}`, 'worksheet', `s${at}.xml`)).join('')}
      ${relation('a', 'styles', '/xl/styles.xml')}${relation('b', 'sharedStrings', 'strings.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yy\\ hh:mm"/></numFmts>
      <fonts><font><sz val="11"/></font><font><strike/></font></fonts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="46"/><xf numFmtId="2"/><xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData>${after}</worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])),
      { level: 1 },
    ),
  );
}
