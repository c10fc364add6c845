import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { accessibilityFindings, describeInBrowser, launchBrowser } from '../../support/browser.ts';
import { addDocument, documentOf, lineOf, password, request, startExample } from '../../support/world.ts';
import { get } from './support.ts';

let world;
beforeAll(async () => (world = await startExample({ layout: 'grouped' })));

describeInBrowser('the explorer, with JavaScript off', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());

  const title = (page) => page.locator('h1').textContent();
  const follow = async (page, ...names) => {
    for (const name of names)
      await page.locator('main').getByRole('link', { name, exact: true }).first().click();
  };
  const formOf = (page, name) => page.getByRole('form', { name }).first();
  const send = async (form) => {
    const loaded = form.page().waitForEvent('load');
    await form.locator('button').click();
    await loaded;
  };
  const unfold = async (page, name) => {
    await page.locator('summary', { hasText: name }).click();
    return page.locator('details[open] form');
  };

  async function signIn(page, name, secret = password) {
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('Password').fill(secret);
    await send(formOf(page, 'Sign in'));
  }

  async function visitAs(name, url, options = { javaScriptEnabled: false }) {
    const page = await (await browser.newContext(options)).newPage();
    await page.goto(url);
    await signIn(page, name);
    return page;
  }

  async function save(page, text, { final = false } = {}) {
    const form = formOf(page, /save as/i);
    await form.locator('textarea').fill(text);
    await form.getByLabel('Mark as final').setChecked(final);
    await send(form);
  }

  it('takes two editors and a reviewer from sign-in to the final, and out again', async () => {
    const page = await (await browser.newContext({ javaScriptEnabled: false })).newPage();
    const start = async (name, role) => {
      await follow(page, 'Sign in');
      await signIn(page, name);
      await follow(page, 'Schemas', 'schema_a', 'Documents', 'foo', role);
    };
    await page.goto(`${world.url}?format=html`);
    await start('first editor', 'editor_1');

    const typed = '\n{\n  "x": "</textarea>",\n  "y": true\n}';
    await formOf(page, /Save as/)
      .getByLabel('Message')
      .fill('Count again');
    await save(page, typed, { final: true });
    expect(await page.getByRole('alert').textContent()).toMatch(/\/x.*Line 3, column 8/s);
    expect(await page.locator('textarea').inputValue()).toBe(typed);
    expect(await page.getByLabel('Mark as final').isChecked()).toBe(true);
    await save(page, '{"x": 49, "y": true}', { final: true });
    await page.reload();
    expect(await title(page)).toBe('final');
    expect((await lineOf(world.admin, 'editor_1').follow('final')).data).toMatchObject({
      number: 1,
      message: 'Count again',
    });
    await send(formOf(page, 'Sign out'));

    await start('second editor', 'editor_2');
    const upload = {
      name: 'foo.yaml',
      mimeType: 'application/yaml',
      buffer: Buffer.from('x: 50\n"y": false'),
    };
    await formOf(page, /Save as/)
      .getByLabel('upload')
      .setInputFiles(upload);
    await save(page, '', { final: true });
    await send(formOf(page, 'Sign out'));

    await start('reviewer', 'reviewer');
    await send(await unfold(page, 'Merge'));
    await formOf(page, /Merge, and save/)
      .getByLabel('“/x”')
      .fill('editor_1');
    await save(page, '', { final: true });
    expect((await documentOf(world.admin)).data).toMatchObject({
      status: 'final',
      content: { x: 49, y: false },
    });
    await send(formOf(page, 'Sign out'));
    expect(await page.context().cookies()).toEqual([]);
  }, 120_000);

  it('keeps the typed text when somebody saved first, or the sign-in has run out', async () => {
    await addDocument(world.schema, 'raced', { x: 1, y: true });
    const line = await lineOf(world.editor1, 'editor_1', 'raced');
    const page = await visitAs('first editor', line.url);
    await line.submit({ content: { x: 1, y: false } });
    await save(page, '{"x": 2, "y": true}');
    expect(await title(page)).toBe('Somebody saved first');
    expect(await page.locator('textarea').inputValue()).toBe('{"x": 2, "y": true}');
    await save(page, '{"x": 2, "y": ');
    expect(await page.locator('textarea').inputValue()).toBe('{"x": 2, "y": ');
    await save(page, '{"x": 2, "y": true}');
    expect((await lineOf(world.editor1, 'editor_1', 'raced')).data.content).toEqual({ x: 2, y: false });

    await page.context().clearCookies();
    await save(page, '{"x": 3}');
    expect(await page.locator('textarea').inputValue()).toBe('{"x": 3}');
    await signIn(page, 'first editor', 'a wrong password');
    expect(await page.getByLabel('Password').inputValue()).toBe('');
    await signIn(page, 'first editor');
    expect(await title(page)).toBe('rev_2');
  }, 120_000);

  it('sends PUT and DELETE, unticks a box, follows a template and shows a token once', async () => {
    const schema = await world.addSchema(
      'blind',
      {},
      { blind: true, roles: ['editor_2', 'editor_1', 'reviewer'] },
    );
    const page = await visitAs('admin', schema.link('up').href);
    const find = await unfold(page, 'Find by name');
    await find.getByLabel('name').fill('blind');
    await send(find);
    const settings = await unfold(page, 'Change the settings');
    await settings.getByLabel('Editors work blind').uncheck();
    await send(settings);
    const changed = await world.admin.follow('schemas').find('blind');
    expect(changed.data).toMatchObject({ blind: false, roles: ['editor_2', 'editor_1', 'reviewer'] });

    await send(await unfold(page, 'Withdraw'));
    expect(await title(page)).toBe('Schemas');
    await page.goto(schema.url);
    await send(formOf(page, 'Restore'));
    expect(await title(page)).toBe('blind');

    await page.getByRole('link', { name: 'admin' }).click();
    await follow(page, 'Tokens');
    await formOf(page, 'Make a token').getByLabel('Name').fill('for a script');
    await send(formOf(page, 'Make a token'));
    const token = await page.getByRole('status').locator('dd').textContent();
    expect((await request({ token }, schema.url)).status).toBe(200);
  }, 120_000);

  it('has no finding by axe and fits a phone, in light and in dark', async () => {
    const document = await addDocument(world.schema, 'a rather long name, '.repeat(4).trim(), {
      x: 1,
      y: true,
    });
    const line = await document.follow('lines').find('editor_1');
    // axe is a script, so this page alone has JavaScript on.
    const page = await visitAs('admin', line.url, { viewport: { width: 360, height: 700 } });
    const urls = [
      line.url,
      document.link('up').href,
      world.schema.url,
      line.link('profile').href,
      `${line.url}/absent`,
    ];
    for (const [index, url] of [...urls, `${world.url}?format=html`].entries()) {
      await page.emulateMedia({ colorScheme: index % 2 ? 'dark' : 'light' });
      await page.goto(url);
      await page.evaluate('document.querySelectorAll("details").forEach((one) => (one.open = true))');
      expect(await accessibilityFindings(page), url).toEqual([]);
      expect(
        await page.evaluate('[document.styleSheets.length, document.documentElement.scrollWidth]'),
      ).toEqual([1, 360]);
    }
  }, 120_000);
});

describe("the explorer's pages", () => {
  const textOf = async (url, api = world.admin, headers = {}) =>
    (await get(api, url, 'text/html', headers)).text();
  const post = (url, headers) =>
    request(undefined, url, {
      method: 'POST',
      body: new URLSearchParams({ name: 'admin', password }),
      headers: { Accept: 'text/html', ...headers },
    });

  it('have a canonical link, breadcrumbs and a way into the workbench', async () => {
    const { url } = world.otherDocument;
    const page = await textOf(url);
    expect(page).toContain(`<link rel="canonical" href="${url}">`);
    expect(page).toContain(`#/open/${encodeURIComponent(url)}"`);
    const crumbs = /<ol>(.*)<\/ol>/.exec(page)[1].match(/(?<=">)[^<]+/g);
    expect(crumbs).toEqual(['Recension', 'Schemas', 'schema_b', 'Documents']);
  });

  it('come as bare fragments', async () => {
    const [summary, detail, form] = await Promise.all(
      ['summary', 'detail', 'form'].map((name) => textOf(`${world.otherDocument.url}?fragment=${name}`)),
    );
    expect([summary, detail].map((text) => [text.startsWith('<article>'), text.includes('<pre>')])).toEqual([
      [true, false],
      [true, true],
    ]);
    expect(form).toMatch(/^<form .*value="foo".*<\/form>$/s);
  });

  it('allow no script, and only docs may be framed', async () => {
    const policyAt = async (url) =>
      (await get(world.admin, url, 'text/html')).headers.get('Content-Security-Policy');
    const docs = (await (await request(undefined, world.url)).json())._links.curies[0].href.replace(
      '{rel}',
      'find',
    );
    expect(await policyAt(world.schema.url)).toMatch(
      /^default-src 'none';(?!.*script-src).*frame-ancestors 'none'/,
    );
    expect(await policyAt(docs)).not.toContain('frame-ancestors');
    expect(await textOf(docs)).toContain('<code>name</code>');
    expect(await textOf(docs)).not.toContain('<form');
  });

  it("are in the user's language, whatever the browser asks for", async () => {
    const languageOf = async (type) =>
      (
        await get(world.outsider, (await world.outsider.follow('roles')).url, type, {
          'Accept-Language': 'de',
        })
      ).headers.get('Content-Language');
    expect(await languageOf('text/html')).toBe('de');
    await world.outsider.follow('me').follow('settings').submit({ language: 'fr' });
    expect([await languageOf('text/html'), await languageOf('application/json')]).toEqual(['fr', 'de']);
  });

  it('change nothing for a link or for another site, and lead to no other site', async () => {
    const { url } = world.otherDocument;
    expect((await get(world.admin, `${url}?_method=DELETE`, 'text/html')).status).toBe(200);
    const headers = { Cookie: `recension=${world.admin.token}`, Origin: 'http://elsewhere.invalid' };
    const forged = await post(`${url}?_method=PUT&_page=${encodeURIComponent(url)}&_form=default`, headers);
    expect(forged.status).toBe(403);
    expect(await forged.text()).not.toContain('Rename');
    expect((await request(world.admin, url)).status).toBe(200);

    const { url: preferences } = await world.admin.follow('me').follow('settings');
    const reset = await request(world.admin, `${preferences}?action=reset&_next=http://elsewhere.invalid/`, {
      method: 'POST',
      headers: { Accept: 'text/html' },
    });
    expect([reset.status, reset.headers.get('Location')]).toEqual([303, preferences]);
  });

  it('tell of a query that cannot be read', async () => {
    const response = await get(world.admin, `${world.schema.url}?view=%E0`, 'text/html');
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining('role="alert"')]);
  });
});
