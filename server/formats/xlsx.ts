// A workbook of one sheet (ECMA-376), zipped while it is streamed.
import { columnLetters, spreadsheetDigits, xlsxText } from '../../json/cell-text.ts';
import { decimalOf } from '../../json/equal.ts';
import { type Json, JsonNumber } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { type Format, inChunks, isExport } from './format.ts';
import { type TableRow, tableRows } from './table.ts';

const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const schemas = 'http://schemas.openxmlformats.org';
const mainNamespace = `${schemas}/spreadsheetml/2006/main`;
const relationTypes = `${schemas}/officeDocument/2006/relationships`;
const contentTypes = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const relationships = (...targets: [type: string, target: string][]) =>
  `<Relationships xmlns="${schemas}/package/2006/relationships">${targets
    .map(
      ([type, target], index) =>
        `<Relationship Id="rId${index + 1}" Type="${relationTypes}/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

/** Indexes into `cellXfs`. The format "text" keeps what is typed into the cell later, such as `007`, as it is. */
const styles = { text: 1, header: 2 };
const sheetPath = 'xl/worksheets/sheet1.xml';

const fixedParts = {
  '[Content_Types].xml': `<Types xmlns="${schemas}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${contentTypes}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${contentTypes}.styles+xml"/>
<Override PartName="/${sheetPath}" ContentType="${contentTypes}.worksheet+xml"/></Types>`,
  '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': relationships(
    ['worksheet', 'worksheets/sheet1.xml'],
    ['styles', 'styles.xml'],
  ),
  'xl/workbook.xml': `<workbook xmlns="${mainNamespace}" xmlns:r="${relationTypes}">
<sheets><sheet name="Documents" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/styles.xml': `<styleSheet xmlns="${mainNamespace}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="3"><xf/><xf numFmtId="49" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" applyNumberFormat="1" applyFont="1"/></cellXfs>
</styleSheet>`,
};

const sheetStart = `${declaration}<worksheet xmlns="${mainNamespace}"><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<sheetFormatPr defaultColWidth="20" defaultRowHeight="15"/><sheetData>`;

/** What XML cannot hold or would normalise, and an underscore that would read as such an escape (§22.9.2.19). */
const needsEscape = /[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\dA-Fa-f]{4})/gu;
const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

const escapeText = (text: string) =>
  text
    .replace(
      needsEscape,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replace(/[&<>]/g, (character) => entities[character] ?? character);

/** A number that a spreadsheet would round is written as text. */
function fitsNumberCell(number: JsonNumber): boolean {
  const { digits, exponent } = decimalOf(number);
  return digits.length <= spreadsheetDigits && exponent > -300n && exponent < 300n;
}

function cellXml(value: Json | undefined, reference: string, style: number): string {
  if (typeof value === 'boolean') return `<c r="${reference}" t="b"><v>${Number(value)}</v></c>`;
  if (value instanceof JsonNumber && fitsNumberCell(value))
    return `<c r="${reference}"><v>${value.text}</v></c>`;
  const text = escapeText(xlsxText(value));
  return (
    text && `<c r="${reference}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`
  );
}

async function* sheetXml(rows: AsyncIterable<TableRow>): AsyncIterable<string> {
  yield sheetStart;
  let number = 0;
  for await (const row of rows) {
    const style = ++number === 1 ? styles.header : styles.text;
    const cells = row.map((value, index) => cellXml(value, columnLetters(index) + String(number), style));
    yield `<row r="${number}">${cells.join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

async function* workbook(rows: AsyncIterable<TableRow>): AsyncIterable<Uint8Array> {
  const { Zip, ZipDeflate } = await import('fflate');
  const zipped: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    zipped.push(chunk);
  });
  const addPart = (path: string) => {
    const part = new ZipDeflate(path, { level: 3 });
    zip.add(part);
    return part;
  };
  for (const [path, xml] of Object.entries(fixedParts))
    addPart(path).push(Buffer.from(declaration + xml), true);
  const sheet = addPart(sheetPath);
  for await (const chunk of inChunks(sheetXml(rows))) {
    sheet.push(Buffer.from(chunk));
    yield* zipped.splice(0);
  }
  sheet.push(new Uint8Array(), true);
  zip.end();
  yield* zipped;
}

export const xlsx: Format = {
  name: 'xlsx',
  title: t`Excel workbook`,
  mediaTypes: [`${contentTypes}.sheet`],
  streamsRecords: true,
  supports: isExport,
  write: (_, context) => ({ body: workbook(tableRows(context, { withRevision: true })) }),
};
