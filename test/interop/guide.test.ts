import { beforeAll, expect, it } from 'vitest';
import { Client } from '../../client/core/index.ts';
import { namesIn, startExample } from '../support/world.ts';

let world, guide;
beforeAll(async () => {
  world = await startExample({ layout: 'opaque' });
  guide = (await new Client(world.url).root()).link('service-doc').href;
});

it('gives anyone the guide, as Markdown to a program and as HTML to a browser', async () => {
  const plain = await fetch(guide);
  expect(plain.headers.get('content-type')).toContain('text/markdown');
  expect(await plain.text()).toContain('## Save');
  expect(await (await fetch(guide, { headers: { accept: 'text/html' } })).text()).toMatch(
    /<h2[^>]*>Save<\/h2>/,
  );
});

it('names only relations that the server documents', async () => {
  const documented = await namesIn(world.editor1.follow('service-doc').follow('related'));
  const named = (await (await fetch(guide)).text()).match(/rec:[a-z-]+/g);
  expect(documented).toEqual(expect.arrayContaining(named));
});

it('suffices for a program that has only fetch, the root and a token', async () => {
  const as = ({ token }) => {
    const headers = {
      authorization: `Bearer ${token}`,
      accept: 'application/hal+json',
      'content-type': 'application/json',
    };
    const send = async (url, init) => (await fetch(url, { headers, ...init })).json();
    const follow = (from, rel, name) =>
      send(
        from._links[rel].href.replace(/\{([?&])[^}]*\}/, (_, mark) => (name ? `${mark}name=${name}` : '')),
      );
    return {
      follow,
      submit({ _templates: { default: form } }, values) {
        const prefilled = Object.fromEntries(form.properties.map(({ name, value }) => [name, value]));
        return send(form.target, { method: form.method, body: JSON.stringify({ ...prefilled, ...values }) });
      },
      async line(role) {
        let here = await send(world.url);
        for (const [rel, name] of [
          ['rec:schemas', 'schema_a'],
          ['rec:documents', 'foo'],
          ['rec:lines', role],
        ])
          here = await follow(await follow(here, rel), 'rec:find', name);
        return here;
      },
    };
  };
  const [first, second, reviewer] = [world.editor1, world.editor2, world.reviewer].map(as);
  await first.submit(await first.line('editor_1'), { content: { x: 1, y: true }, final: true });
  await second.submit(await second.line('editor_2'), { content: { x: 2, y: false }, final: true });
  const merge = await reviewer.follow(await reviewer.line('reviewer'), 'rec:merge');
  const final = await reviewer.submit(merge, { resolutions: { '/x': { value: 7 } }, final: true });
  expect((await reviewer.follow(final, 'rec:document')).content).toEqual({ x: 7, y: false });
});
