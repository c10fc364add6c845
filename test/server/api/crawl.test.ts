import { beforeAll, describe, expect, it } from 'vitest';
import { crawl } from '../../support/crawl.ts';
import { documentOf, lineOf, request, startExample } from '../../support/world.ts';

const ianaRelations = new Set(
  `self profile up item first prev next last search author describedby related alternate curies service-doc edit-form
  version-history latest-version predecessor-version successor-version replies about collection canonical`.split(
    /\s+/,
  ),
);

async function startBusyExample() {
  const world = await startExample();
  await lineOf(world.editor1, 'editor_1').submit({ content: { x: 1, y: true } });
  await lineOf(world.editor1, 'editor_1').submit({ content: { x: 2, y: true }, final: true });
  await lineOf(world.editor2, 'editor_2').submit({ content: { x: 3, y: true } });
  await documentOf(world.editor2).follow('comments').submit({ text: 'Is 3 right?', pointer: '/x' });
  const guest = await world.addUser('guest', [world.otherDocument, 'editor_1']);
  const made = await world.admin.follow('me').follow('tokens').submit({ name: 'agent', readOnly: true });
  return { ...world, guest, anonymous: undefined, readOnlyToken: { token: made.data.token } };
}

describe.each(['anonymous', 'outsider', 'guest', 'editor1', 'reviewer', 'readOnlyToken', 'admin'])(
  'a crawl from the root as %s',
  (user) => {
    let world;
    const replies = [];
    beforeAll(async () => {
      world = await startBusyExample();
      for await (const reply of crawl(world[user], world.url)) replies.push(reply);
    });

    it('finds no dead link', () => {
      const dead = replies.filter(({ response }) => response.status >= 400);
      expect(dead.map(({ relation, from, text }) => ({ relation, from, text }))).toEqual([]);
      expect(replies.length).toBeGreaterThan(3);
    });

    it('finds self, profile and up on every resource, and a title on every link', () => {
      for (const { url, body } of replies.filter((reply) => reply.body)) {
        const { curies, ...links } = body._links;
        expect(Object.keys(links), url).toEqual(
          expect.arrayContaining(['self', 'profile', ...(url === world.url ? [] : ['up'])]),
        );
        expect(
          Object.values(links)
            .flat()
            .filter(({ title }) => !title),
          url,
        ).toEqual([]);
        expect(curies, url).toHaveLength(1);
      }
    });

    it('finds docs for every relation', async () => {
      const relationsOf = (body) => [
        ...Object.keys({ ...body?._links, ...body?._embedded }),
        ...Object.values(body?._embedded ?? {})
          .flat()
          .flatMap(relationsOf),
      ];
      const [curie] = replies[0].body._links.curies;
      for (const relation of new Set(replies.flatMap(({ body }) => relationsOf(body)))) {
        if (ianaRelations.has(relation)) continue;
        expect(relation).toMatch(/^rec:/);
        const page = await request(undefined, curie.href.replace('{rel}', relation.slice(4)));
        expect((await page.json()).description, relation).toMatch(/\w+ \w+/);
      }
    });

    it('is offered no form that is then refused for lack of rights', async () => {
      const forms = replies.flatMap(({ body }) =>
        Object.entries(body?._templates ?? {}).map(([name, form]) => ({ name, ...form })),
      );
      const distinct = [...new Map(forms.map((form) => [form.method + form.target, form])).values()];
      // These end the user's own sign-in or take things out of sight, so they go last.
      const rank = ({ name, method, target }) =>
        name === 'sign-out' || /tokens/.test(target) ? 2 : method === 'DELETE' ? 1 : 0;
      const stillOffered = async ({ name, target }) => {
        const source = replies.find(({ body }) => body?._templates?.[name]?.target === target);
        return (await (await request(world[user], source.url)).json())._templates?.[name] !== undefined;
      };
      expect(distinct.length).toBeGreaterThan(0);
      for (const form of distinct.sort((a, b) => rank(a) - rank(b))) {
        const json = Object.fromEntries(form.properties.map(({ name, value }) => [name, value]));
        const reply = await request(world[user], form.target, {
          method: form.method,
          json: form.method === 'GET' ? undefined : json,
        });
        const detail = `${form.name} at ${form.target}: ${await reply.text()}`;
        expect(reply.status, detail).toBeLessThan(500);
        // An earlier form may have changed what the user may do.
        if ([401, 403, 404, 405].includes(reply.status)) expect(await stillOffered(form), detail).toBe(false);
      }
    });
  },
);
