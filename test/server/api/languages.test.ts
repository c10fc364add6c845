import { beforeAll, describe, expect, it } from 'vitest';
import { request, startExample } from '../../support/world.ts';

let world;
let users;
beforeAll(async () => {
  world = await startExample();
  users = await world.admin.follow('users');
});

async function ask(url, accepted, { api = world.admin, headers, ...options } = {}) {
  // Left alone, fetch sends `*`, which likewise leaves the choice to the server.
  const reply = await request(api, url, {
    headers: { ...(accepted && { 'Accept-Language': accepted }), ...headers },
    ...options,
  });
  const text = await reply.text();
  return {
    status: reply.status,
    headers: reply.headers,
    language: reply.headers.get('Content-Language'),
    text,
    body: reply.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : undefined,
  };
}

const validate = (text, accepted, api) =>
  ask(world.schema.form('validate').target, accepted, { api, method: 'POST', json: { text } });

const wordsForPeople = new Set(['title', 'prompt', 'detail', 'message']);
const withoutWords = ({ text }) =>
  JSON.parse(text, (key, value) => (wordsForPeople.has(key) ? undefined : value));

describe('Accept-Language', () => {
  it.each([
    [undefined, 'en', 'Users'],
    ['fr', 'fr', 'Utilisateurs'],
    ['de-CH', 'de', 'Benutzer'],
    ['FR-ca, en;q=0.8', 'fr', 'Utilisateurs'],
    ['fr;q=0.4, de;q=0.9, en;q=0.1', 'de', 'Benutzer'],
    ['ja, de;q=0.2', 'de', 'Benutzer'],
    ['en;q=0, fr;q=0, *', 'de', 'Benutzer'],
    ['ja', 'en', 'Users'],
    [';;q=,', 'en', 'Users'],
  ])('of %j gets link titles in %s', async (accepted, language, title) => {
    const root = await ask(world.url, accepted);
    expect([root.language, root.body._links['rec:users'].title]).toEqual([language, title]);
  });

  it.each([
    ['fr', 'Ajouter un utilisateur', 'Mot de passe'],
    ['de', 'Benutzer hinzufügen', 'Passwort'],
  ])('picks the titles and prompts of forms in %s', async (language, title, prompt) => {
    const form = (await ask(users.url, language)).body._templates.default;
    expect(form.title).toBe(title);
    expect(form.properties).toContainEqual(expect.objectContaining({ name: 'password', prompt }));
  });

  it('picks the words of a problem, even for somebody who is not signed in', async () => {
    expect(await ask(users.url, 'de', { api: null })).toMatchObject({
      status: 401,
      language: 'de',
      body: { title: 'Sie sind nicht angemeldet', detail: 'Melden Sie sich zuerst an.' },
    });
  });

  it.each([
    ['fr', 'Valeur attendue\u00a0: un nombre.', 'Il manque la propriété "y".'],
    ['de', 'Erwartet wird eine Zahl.', 'Die Eigenschaft "y" fehlt.'],
  ])('picks validation messages in %s, with the phrases within them', async (language, ...messages) => {
    const { body } = await validate('{"x": "1"}', language);
    expect(body.errors.map(({ message }) => message).sort()).toEqual(messages.sort());
  });

  it('picks the words of a syntax error', async () => {
    expect((await validate('{\n"x" 1}', 'de')).body.detail).toBe(
      'Zeile 2, Spalte 5: Nach dem Schlüssel wird ein Doppelpunkt erwartet.',
    );
  });

  it("leaves a user's text alone, even where it reads like a message", async () => {
    const schema = await world.addSchema('Users');
    const { body } = await ask(schema.url, 'fr');
    expect([body.name, body._links.self.title]).toEqual(['Users', 'Users']);
  });

  it('changes no relation, address, field name or problem type', async () => {
    const readings = [world.url, users.url, world.schema.url, world.document.url].map(
      (url) => (language) => ask(url, language),
    );
    for (const reply of [...readings, (language) => validate('{"x": "1"}', language)]) {
      const [english, ...others] = await Promise.all(['en', 'fr', 'de'].map(reply));
      for (const other of others) {
        expect(other.text).not.toBe(english.text);
        expect(withoutWords(other)).toEqual(withoutWords(english));
      }
    }
  });

  it('does not change what the pages of docs are said to be in, which is English', async () => {
    const root = await world.admin.root();
    const [guide, profile] = ['service-doc', 'profile'].map((relation) => root.link(relation).href);
    const relation = JSON.parse(root.text)._links.curies[0].href.replace('{rel}', 'find');
    for (const [url, Accept] of [
      ...[guide, profile, relation].map((page) => [page, 'text/html']),
      [guide, 'text/markdown'],
      [profile, 'application/schema+json'],
    ]) {
      expect(await ask(url, 'de', { headers: { Accept } })).toMatchObject({ status: 200, language: 'en' });
    }
  });

  it('gives each language its own ETag', async () => {
    const [english, french, german] = await Promise.all(
      ['en', 'fr', 'de'].map(async (language) => (await ask(world.document.url, language)).headers),
    );
    expect(new Set([english, french, german].map((headers) => headers.get('ETag'))).size).toBe(3);
    expect(french.get('Vary')).toContain('Accept-Language');

    const holdingFrench = { headers: { 'If-None-Match': french.get('ETag') } };
    expect((await ask(world.document.url, 'fr-BE', holdingFrench)).status).toBe(304);
    expect((await ask(world.document.url, 'de', holdingFrench)).status).toBe(200);
  });
});

describe("a user's preference", () => {
  let api;
  let earlier;
  beforeAll(async () => {
    api = world.editor1;
    earlier = await ask(world.url, undefined, { api });
    await (await api.follow('me').follow('settings')).patch({ language: 'de' });
  });

  it('takes effect at once, and for that user alone', async () => {
    const root = await ask(world.url, undefined, {
      api,
      headers: { 'If-None-Match': earlier.headers.get('ETag') },
    });
    expect([earlier.language, root.status, root.language]).toEqual(['en', 200, 'de']);
    expect(root.body._links['rec:documents'].title).toBe('Dokumente');
    expect((await validate('{"y": true}', undefined, api)).body).toMatchObject({
      title: 'Die Eingabe ist ungültig',
      errors: [{ message: 'Die Eigenschaft "x" fehlt.' }],
    });
    expect((await ask(world.url, undefined, { api: world.editor2 })).language).toBe('en');
  });

  it("gives way to a program's Accept-Language, unless that names no language of the server's", async () => {
    expect((await ask(world.url, 'fr', { api })).language).toBe('fr');
    expect((await ask(world.url, 'ja', { api })).language).toBe('de');
  });

  it("wins over a browser's Accept-Language on a page", async () => {
    const page = await ask(world.schema.url, 'fr', { api, headers: { Accept: 'text/html' } });
    expect(page.language).toBe('de');
    expect(page.text).toContain('<html lang="de">');
    expect(page.text).toContain('Dokumente');
  });
});
