import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { beforeAll, describe, expect, it } from 'vitest';
import { crawl } from '../../support/crawl.ts';
import { lineOf, startExample } from '../../support/world.ts';
import { get, readXml, typeOf } from './support.ts';

const hostile = `</textarea><script>"'&]]>`;
const bodies = [];
let world;

const withEmbedded = (body) => [
  body,
  ...Object.values(body._embedded ?? {})
    .flat()
    .flatMap(withEmbedded),
];
const profileOf = (body) => body._links.profile.href;

beforeAll(async () => {
  world = await startExample({ layout: 'nested' });
  const { editor1, editor2, document, otherSchema, admin } = world;
  const content = { x: 49, y: true, [hostile]: `${hostile}\0` };
  const saved = await lineOf(editor1, 'editor_1').submit({ content, message: hostile, final: true });
  await lineOf(editor2, 'editor_2').submit({ content: { x: 50, y: true }, final: true });
  await saved.follow('comments').submit({ text: hostile, pointer: '/x' });
  await document.submit({ name: hostile });
  const migration = [{ op: 'add', path: '/c', value: 1 }];
  await otherSchema.submit({ content: { title: hostile }, migration: JSON.stringify(migration) });

  bodies.push(JSON.parse((await admin.follow('search', { variables: { q: 'script' } })).text));
  for await (const { body, response } of crawl(admin, world.url)) {
    if (body && response.ok) bodies.push(body);
  }
}, 120_000);

describe('profiles', () => {
  const ajv = addFormats(new Ajv2020({ allErrors: true }));
  const validators = new Map();

  /** A profile allows members that a later version adds. Closing it shows that it names all of today's. */
  async function validatorFor(profile) {
    if (!validators.has(profile)) {
      const schema = await (await get(undefined, profile, 'application/schema+json')).json();
      validators.set(profile, ajv.compile({ ...schema, additionalProperties: false }));
    }
    return validators.get(profile);
  }

  it('describe every response of a crawl, and every item in one', async () => {
    const violations = new Set();
    for (const body of bodies.flatMap(withEmbedded)) {
      const validate = await validatorFor(profileOf(body));
      if (validate(body)) continue;
      for (const { instancePath, message, params } of validate.errors)
        violations.add(`${validate.schema.title}: ${instancePath} ${message} ${JSON.stringify(params)}`);
    }
    expect([...violations]).toEqual([]);
    const kinds = [...validators.values()].map(({ schema }) => schema.title);
    expect(kinds).toEqual(
      expect.arrayContaining(['revision', 'merge', 'diff', 'comment', 'hit', 'event', 'migration']),
    );
  }, 60_000);

  it('refuse a body that lacks a member or has one of the wrong type', async () => {
    const revision = bodies.find(({ message }) => message === hostile);
    const validate = await validatorFor(profileOf(revision));
    const broken = [
      { number: '1' },
      { id: undefined },
      { created: 'today' },
      { _links: { self: revision._links.self } },
    ];
    expect([{}, ...broken].map((change) => validate({ ...revision, ...change }))).toEqual([
      true,
      ...broken.map(() => false),
    ]);
  });

  it('link to their JSON Schema', async () => {
    const { _links } = await (await get(undefined, world.document.link('profile').href, '*/*')).json();
    const { href } = _links.alternate.find(({ type }) => type === 'application/schema+json');
    expect(await (await get(undefined, href, 'text/html')).json()).toMatchObject({ title: 'document' });
  });
});

describe('every kind of resource', () => {
  /** Two of each kind, those with the hostile text first. */
  function samples() {
    const isHostile = (body) => Number(JSON.stringify(body).includes('<script>'));
    const taken = new Map();
    for (const body of bodies.toSorted((a, b) => isHostile(b) - isHostile(a)))
      taken.set(profileOf(body), [...(taken.get(profileOf(body)) ?? []), body._links.self.href].slice(0, 2));
    return [...taken.values()].flat();
  }

  it('is well formed in XML', async () => {
    for (const url of samples()) {
      const response = await get(world.admin, url, 'application/hal+xml');
      expect(readXml(await response.text()).attributes.href).toBe(url);
    }
  }, 60_000);

  it("has a well-formed page, in which users' text stays text", async () => {
    const workbench = bodies.find(({ _links }) => _links['rec:workbench'])._links['rec:workbench'].href;
    for (const url of samples().filter((url) => url !== workbench)) {
      const response = await get(world.admin, `${url}${url.includes('?') ? '&' : '?'}format=html`, '*/*');
      const page = await response.text();
      expect([url, response.status, typeOf(response)]).toEqual([url, 200, 'text/html']);
      expect(page, url).not.toContain('<script');
      const open = [];
      for (const [, closes, name] of page.matchAll(/<(\/?)([a-z]\w*)/g)) {
        if (closes) expect(open.pop(), url).toBe(name);
        else if (!['meta', 'link', 'input', 'br', 'hr'].includes(name)) open.push(name);
      }
      expect(open, url).toEqual([]);
    }
  }, 60_000);
});
