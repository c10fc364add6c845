import { beforeAll, describe, expect, it } from 'vitest';
import { cells, withSheet, workbookOf, xlsxType } from '../../support/workbooks.ts';
import { problemOf, startWorld } from '../../support/world.ts';

const plants = {
  type: 'object',
  properties: {
    code: { type: 'string' },
    price: { type: 'number', title: 'Price / kg' },
    inStock: { type: 'boolean' },
    sown: { type: 'string', format: 'date' },
    seen: { type: 'string', format: 'date-time' },
    light: { enum: ['sun', 'shade'] },
    note: { type: ['string', 'null'] },
    tags: { type: 'array' },
    size: { type: 'object', properties: { width: { type: 'integer' } } },
  },
};

let world;
let count = 0;
beforeAll(async () => void (world = await startWorld()));

async function fresh(content = plants) {
  const schema = await world.addSchema(`plants ${++count}`, content);
  const documents = await schema.follow('documents');
  const download = async (accept, variables) => {
    const link = schema.follow('export', { variables: { role: 'editor_1', ...variables } });
    return Buffer.from(await (await link.stream({ accept })).arrayBuffer());
  };
  return {
    schema,
    documents,
    download,
    contents: async () => (await download('application/jsonl')).toString().split('\n').filter(Boolean),
    send: async (data, values, fileName = typeof data === 'string' ? 'made-up.csv' : 'made-up.xlsx') =>
      (await documents.submit({ file: new File([data], fileName), ...values }, { form: 'import' })).data,
  };
}

describe('importing a spreadsheet', () => {
  const clean = 'name,code,price,inStock,sown,size/width\nrosé,007,3.5,true,2026-04-23,2\n';
  const rose =
    '{"name":"rosé","content":{"code":"007","price":3.5,"inStock":true,"sown":"2026-04-23","size":{"width":2}}}';

  it.each([
    ['a clean file', clean],
    ['a byte-order mark, CRLF and empty rows', `\ufeff\r\n${clean.replaceAll('\n', '\r\n,,,,,\r\n')}`],
    ['Windows-1252', Buffer.from(clean, 'latin1')],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${clean.replaceAll(',', '\t')}`, 'utf16le')],
    ['a title above the header', `Plants, by name\n\n${clean}`],
    ['spaces after the commas', clean.replaceAll(',', ', ')],
    ['the headers of an export', clean.replace(/,(?=.*\n.)/g, ',content/')],
    [
      'semicolons, titles and German values',
      'sep=;\nNAME;Code;price / KG;In stock;Sown;Size.Width\nrosé;007;3,5;WAHR;23.04.2026;2\n',
    ],
    [
      'xlsx with typed cells, named as CSV',
      workbookOf(
        {
          Cover: [['Our plants']],
          Plants: [
            ['name', 'code', 'price', 'inStock', 'sown', 'size/width'],
            [
              cells.shared(0),
              cells.padded(7),
              '<c><f>7/2</f><v>3.5000000000000001</v></c>',
              true,
              cells.date(46135),
              '2',
            ],
          ],
        },
        { strings: '<si><r><t>ro</t></r><r><t>s_x00E9_</t></r><rPh><t>ROZE</t></rPh></si>' },
      ),
    ],
  ])('gives the same document for %s', async (_, data) => {
    const { send, contents } = await fresh();
    expect(await send(data, {}, 'made-up.csv')).toMatchObject({ created: 1, failed: 0 });
    expect(await contents()).toEqual([rose]);
  });

  it('takes CSV as text, and alone with the options in the query', async () => {
    const { documents, contents } = await fresh();
    await documents.submit({ text: clean }, { form: 'import' });
    const target = world.admin.open(documents.form('import').target, { query: { name: 'Code' } });
    await target.post('code\n008\n', { type: 'text/csv' });
    expect(await contents()).toEqual([rose, '{"name":"008","content":{"code":"008"}}']);
  });

  it.each([
    ['sown', '03/04/2026', 'dateOrder', 'dmy', '"2026-04-03"'],
    ['sown', '03/04/2026', 'dateOrder', 'mdy', '"2026-03-04"'],
    ['price', '1,234', 'decimal', 'comma', '1.234'],
    ['price', '1,234', 'decimal', 'point', '1234'],
    ['price', '1.234', 'decimal', 'comma', '1234'],
    ['seen', '1 July 2026 2:30 PM', 'timeZone', 'Europe/Paris', '"2026-07-01T14:30:00+02:00"'],
  ])('refuses the %s %s with its cell until %s is %s', async (header, cell, option, choice, value) => {
    const { send, contents } = await fresh();
    const text = `name;${header}\n\na;${cell}\n`;
    expect((await send(text)).failures).toMatchObject([
      { line: 3, message: expect.stringMatching(`^Cell B3: .*“${option}”`), errors: [{ column: 2 }] },
    ]);
    await send(text, { [option]: choice });
    expect(await contents()).toEqual([`{"name":"a","content":{"${header}":${value}}}`]);
  });

  it('fails only the rows that it cannot read, and says where', async () => {
    const { send } = await fresh();
    const rows = ['a,3,5,,', 'b,12%,,', 'c,,31/02/2026,', 'd,,,dusk', ',1,,', 'e,1 234.5,,Sun'];
    const { created, failures } = await send(['name,price,sown,light', ...rows, 'f,1,,sun,x'].join('\n'));
    expect(created).toBe(1);
    expect(failures).toMatchObject([
      { line: 2, message: expect.stringMatching(/C2: “5” is not a date/) },
      { line: 3, message: expect.stringMatching(/B3: “12%” is not a number/) },
      { line: 4, message: expect.stringMatching(/C4: .* not a date/) },
      { line: 5, errors: [{ pointer: '/light', line: 5, column: 4 }] },
      { line: 6, message: expect.stringMatching(/A6: The name is missing/) },
      { line: 8, message: expect.stringMatching(/more cells than the header/) },
    ]);
  });

  it('reads dates from 1904, and refuses cells whose value is lost', async () => {
    const { send, contents } = await fresh();
    const rows = [
      ['name', 'seen', 'code'],
      ['a', cells.dateTime(44673.75)],
      ['b', undefined, '<c t="e"><v>#N/A</v></c>'],
      ['c', undefined, '<c><f>A1</f></c>'],
      ['d', undefined, '<c><v>1.23456789012346E+19</v></c>'],
    ];
    const more = { properties: '<workbookPr date1904="1"/>', after: '<mergeCell ref="B2:B3"/>' };
    const { failures, notes } = await send(workbookOf({ Plants: rows }, more), { timeZone: 'UTC' });
    expect(failures.map(({ message }) => message.slice(0, 7))).toEqual(['Cell C3', 'Cell C4', 'Cell C5']);
    expect(notes).toEqual([expect.stringMatching(/merged, as in B2:B3/)]);
    expect(await contents()).toEqual(['{"name":"a","content":{"seen":"2026-04-23T18:00:00Z"}}']);
  });

  it('previews the columns, names those that it ignores, and changes nothing', async () => {
    const { send, contents } = await fresh();
    const report = await send('Name,Code,Colour,Sown\na,007,red,03/04/2026\n', { preview: true });
    expect(report.columns).toEqual([
      { column: 'A', header: 'Name', use: 'name', samples: ['"a"'] },
      { column: 'B', header: 'Code', use: 'content', pointer: '/code', samples: ['"007"'] },
      { column: 'C', header: 'Colour', use: 'ignored', samples: ['"red"'] },
      expect.objectContaining({ pointer: '/sown', problem: expect.stringMatching(/dateOrder/) }),
    ]);
    expect(report.notes).toEqual([expect.stringMatching(/ignored: Colour \(C\)/)]);
    expect(await contents()).toEqual([]);
  });

  it.each([
    ['Total,,3.5', 2],
    ['\nPrinted on Monday,,', 2],
    ['total,,4', 3],
  ])('tells whether the last row %j is a footer', async (last, created) => {
    const { send } = await fresh();
    const report = await send(`name,code,price\na,,1\nb,,2.5\n${last}\n`);
    expect([report.created, report.notes]).toEqual([
      created,
      created === 2 ? [expect.stringMatching(/left out/)] : undefined,
    ]);
  });

  it('reads what is plain to see where the schema is silent', async () => {
    const { send, contents } = await fresh({});
    await send('a,b/c,d,e,f\n007,1.50,TRUE,[1],yes\n', { generateNames: true });
    expect((await contents())[0]).toContain('{"a":"007","b":{"c":1.50},"d":true,"e":[1],"f":"yes"}');
  });

  it('infers a schema from the rows, under which they import as they were meant', async () => {
    const file = new File(['name,code,price\na,007,1.5\nb,12,2\n'], 'made-up.csv');
    const { data } = await world.admin
      .follow('schemas')
      .submit({ samples: [file] }, { form: 'infer', type: 'multipart/form-data' });
    const { send, contents } = await fresh(data.content);
    await send(file, {}, file.name);
    expect((await contents()).join()).toContain('{"name":"b","code":"12","price":2}');
  });

  const header = { Plants: [['name', 'code']] };
  it.each([
    ['has no names', 'code\n007\n', /generateNames/],
    ['has a column twice', 'name,code,Code\na,1,2\n', /B and C both hold \/code/],
    ['matches nothing', 'name,colour\na,red\n', /No column matches/],
    ['is cut off in a quoted cell', 'name,code\na,1\nb,"2', /row 3 is not closed/],
    ['has a quote that swallows a row', 'name,code,note\na,"1,x\nb,"2",y\n', /row 2 is not closed/],
    ['is in another code page', Buffer.from('name,code\na,\xef\xf0\xe8\xe2\xe5\xf2', 'latin1'), /“encoding”/],
    ['is half a workbook', workbookOf(header).subarray(0, 500), /damaged/],
    ['is an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old xls/],
    ['inflates hugely', workbookOf(header, { after: ' '.repeat(17_000_000) }), /too large once/],
    ['nests without end', workbookOf(header, { after: '<a>'.repeat(100) + '</a>'.repeat(100) }), /damaged/],
  ])('refuses a whole file that %s', async (_, data, reason) => {
    const { send, contents } = await fresh();
    expect((await problemOf(send(data, {}, 'made-up.csv'))).detail).toMatch(reason);
    expect(await contents()).toEqual([]);
  });
});

describe('a round trip through a spreadsheet', () => {
  const awkward = [
    '{"name":"a","content":{"code":"007","price":9007199254740993,"note":"","inStock":true,"size":{},"tags":[1.0]}}',
    `{"name":"=b","content":{"code":"=1+1","price":1.10,"note":null,"size":{"width":41},"x":"'-\\r\\n\\u0001_x0041_<\\ud800"}}`,
    `{"name":"c","content":{"code":"${'long '.repeat(7000)}","x":{"a/b":"true"},"sown":"2026-01-02"}}`,
  ];
  async function filled(records = awkward, content = plants) {
    const made = await fresh(content);
    await made.send(records.join('\n'), {}, 'made-up.jsonl');
    return { ...made, before: await made.contents() };
  }
  const inText = (bytes) => bytes.toString().replace(/([,\t])41(?=[,\t])/, '$142');
  const inXlsx = (bytes) => withSheet(bytes, (xml) => xml.replace('<v>41</v>', '<v>42</v>'));

  it.each([
    ['text/csv', inText],
    ['text/tab-separated-values', inText],
    [xlsxType, inXlsx],
  ])('changes exactly the edited value, as %s', async (type, edit) => {
    const { send, download, contents, before } = await filled();
    const edited = edit(await download(type));
    const report = await send(edited, { role: 'editor_1' });
    expect(report).toMatchObject({ updated: 1, unchanged: 2, failed: 0 });
    expect(report.notes).toBeUndefined();
    expect(await contents()).toEqual(before.map((line) => line.replace('"width":41', '"width":42')));
    expect(await send(edited, { role: 'editor_1' })).toMatchObject({ updated: 0, unchanged: 3 });
  });

  it('refuses a row whose line has changed since TSV, xlsx or detailed CSV was exported', async () => {
    const { send, download, documents } = await filled();
    const files = [
      inText(await download('text/tab-separated-values')),
      inText(await download('text/csv', { view: 'detail' })),
      inXlsx(await download(xlsxType)),
    ];
    await documents.find('=b').follow('lines').find('editor_1').submit({ content: {} });
    for (const file of files)
      expect((await send(file, { role: 'editor_1' })).failures).toMatchObject([
        { name: '=b', message: expect.stringMatching(/has changed since/) },
      ]);
  });

  it('leaves the values that a spreadsheet only respells, and says so, but takes a close edit', async () => {
    const { send, contents, before } = await filled();
    const header = 'name,content/code,content/price,content/inStock,content/sown\n';
    const respelled = await send(`${header}a,7,9.00719925474099E+015,TRUE,\n`, { role: 'editor_1' });
    expect(respelled).toMatchObject({ unchanged: 1, notes: [expect.stringMatching(/: B2, C2\./)] });
    expect(await contents()).toEqual(before);
    await send(`${header}a,07,9007199254740992,TRUE,\n`, { role: 'editor_1' });
    expect((await contents()).join()).toContain('{"code":"07","price":9007199254740992,"note":""');
  });

  // The second of each is what LibreOffice Calc saves for the first.
  it('knows what a spreadsheet makes of text, and tells an edit from it', async () => {
    const texts = [
      ['1.10', '1.1', '1.100'],
      ['1e3', '1.00E+03', '1.00E+04'],
      ['true', 'TRUE', 'FALSE'],
      ['12:30', '12:30:00 PM', '12:30:00 AM'],
      ['(5)', '-5', '5'],
      ['$5', '$5.00', '€5'],
      ['50%', '50.00%', '51%'],
      ['1/2', '01/02/26', '02/01/26'],
    ];
    const column = (index) => texts.map((spellings) => spellings[index]);
    const contentOf = (index) => Object.fromEntries(column(index).map((text, at) => [`k${at}`, text]));
    const { send, contents } = await filled([JSON.stringify({ name: 'a', content: contentOf(0) })], {});
    for (const [sent, kept] of [
      [1, 0],
      [2, 2],
    ]) {
      await send(`name,${texts.map((_, at) => `content/k${at}`)}\na,${column(sent)}\n`, { role: 'editor_1' });
      expect(JSON.parse((await contents())[0]).content).toEqual(contentOf(kept));
    }
  });

  it('takes an emptied cell for no member, or for null or empty text where one is required', async () => {
    const record =
      '{"name":"a","content":{"code":"x","note":"x","price":1,"size":{"width":1},"inStock":true}}';
    const { send, contents } = await filled([record], { ...plants, required: ['code', 'note'] });
    await send('name,code,note,price,size/width\na,,,,\n', { role: 'editor_1' });
    expect(JSON.parse((await contents())[0]).content).toEqual({ code: '', note: null, inStock: true });
  });

  it('makes no second document of a name that lost its zeros', async () => {
    const { send } = await filled(['{"name":"007","content":{"price":1}}']);
    expect((await send('name,price\n7,2\n', { role: 'editor_1' })).failures[0].message).toMatch(/is “007”/);
  });

  it('brings back the members for which the table had no columns', async () => {
    const content = Object.fromEntries(Array.from({ length: 2005 }, (_, index) => [`k${index}`, index]));
    const { download, before } = await filled([JSON.stringify({ name: 'wide', content })], {});
    const { send, contents } = await fresh({});
    await send(await download(xlsxType));
    expect(await contents()).toEqual(before);
  });
});
