import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

export const xlsxType = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const relationships = (...targets) =>
  `<Relationships>${targets.map(([type, target], id) => `<Relationship Id="r${id}" Type="http://example.org/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** Cells by what they hold. The styles are those of `workbookOf`. */
export const cells = {
  date: (serial) => `<c s="1"><v>${serial}</v></c>`,
  dateTime: (serial) => `<c s="2"><v>${serial}</v></c>`,
  padded: (number) => `<c s="3"><v>${number}</v></c>`,
  shared: (index) => `<c t="s"><v>${index}</v></c>`,
};

function cellXml(value) {
  if (value === undefined) return '<c/>';
  if (typeof value === 'number') return `<c><v>${value}</v></c>`;
  if (typeof value === 'boolean') return `<c t="b"><v>${Number(value)}</v></c>`;
  return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
}

/** A made-up xlsx file with as few parts as a reader needs. `sheets` has each sheet's rows by its name. */
export function workbookOf(sheets, { strings = '', properties = '', after = '' } = {}) {
  const entries = Object.entries(sheets);
  const rowsXml = (rows) => rows.map((row) => `<row>${row.map(cellXml).join('')}</row>`).join('');
  const parts = {
    '_rels/.rels': relationships(['officeDocument', '/xl/book.xml']),
    'xl/book.xml': `<workbook>${properties}<sheets>${entries.map(([name], id) => `<sheet name="${name}" r:id="r${id}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/book.xml.rels': relationships(
      ...entries.map((_, id) => ['worksheet', `${id}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'strings.xml'],
    ),
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm"/><numFmt numFmtId="165" formatCode="000"/></numFmts>
      <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      entries.map(([, rows], id) => [
        `xl/${id}.xml`,
        `<worksheet><sheetData>${rowsXml(rows)}</sheetData>${after}</worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)])));
}

/** An exported workbook with its sheet's XML edited. */
export function withSheet(bytes, edit) {
  const parts = unzipSync(bytes);
  const path = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}
