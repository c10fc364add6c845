import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseJson } from '../../../client/core/index.ts';
import { optionalPart } from '../../support/optional-parts.ts';
import { storeKinds } from '../../support/stores.ts';
import { documentOf, lineOf, namesIn, problemOf, request, startWorld } from '../../support/world.ts';
import { knownFailures } from '../validation/known-failures.ts';

const shared = optionalPart('shared');
const path = (...parts) => join(shared, 'suites', 'schemastore', ...parts);
const read = (...parts) => readFileSync(path(...parts), 'utf8');
const examples = (name, verdict) =>
  (existsSync(path(name, verdict)) ? readdirSync(path(name, verdict)) : []).map((file) => ({
    label: `schemastore/${name}/${verdict}/${file}`,
    text: read(name, verdict, file),
    status: verdict === 'valid' ? 200 : 422,
  }));

describe.skipIf(!shared)('the schemas of SchemaStore', () => {
  it('give every example its verdict, but for the listed ones', { timeout: 300_000 }, async () => {
    const { admin } = await startWorld();
    const { target } = (await admin.follow('schemas')).form();
    const wrong = [];
    let count = 0;
    for (const name of readdirSync(path()).filter((one) => existsSync(path(one, 'schema.json')))) {
      const made = await request(admin, target, {
        method: 'POST',
        json: { name, text: read(name, 'schema.json') },
      });
      expect(made.status, name).toBe(201);
      const { validate } = (await made.json())._templates;
      for (const { label, text, status } of [...examples(name, 'valid'), ...examples(name, 'invalid')]) {
        const reply = await request(admin, validate.target, { method: 'POST', json: { text } });
        await reply.text();
        if (reply.status !== status) wrong.push(label);
        count++;
      }
    }
    expect(wrong.sort()).toEqual(
      Object.keys(knownFailures)
        .filter((label) => label.startsWith('schemastore/'))
        .sort(),
    );
    expect(count).toBeGreaterThan(800);
  });

  it.each(storeKinds)(
    'take two editors and a reviewer to the final on %s',
    { timeout: 120_000 },
    async (kind) => {
      const world = await startWorld({ kind });
      const names = ['all-contributors', 'chrome-manifest', 'codecov', 'github-action', 'global'];
      const schemas = await Promise.all(
        names.map((name) => world.admin.follow('schemas').submit({ name, text: read(name, 'schema.json') })),
      );
      const [editor1, editor2, reviewer] = await Promise.all(
        ['editor_1', 'editor_2', 'reviewer'].map((role) =>
          world.addUser(role, ...schemas.map((schema) => [schema, role])),
        ),
      );

      for (const [index, name] of names.entries()) {
        const [initial, first, second] = examples(name, 'valid').map(({ text }) => text);
        await schemas[index].follow('documents').submit({ name: 'example', text: initial });
        const history = lineOf(editor1, 'editor_1', 'example', name).follow('revisions');
        const opened = await history.find('initial');
        for (const { label, text } of examples(name, 'invalid')) {
          const { status, errors } = await problemOf(opened.submit({ text }));
          expect([status, errors[0].line > 0], label).toEqual([422, true]);
        }
        await (await opened.submit({ text: second })).submit({ text: first, final: true });
        expect(await namesIn(history)).toEqual(['initial', 'rev_1', 'final']);
        await lineOf(editor2, 'editor_2', 'example', name).submit({ text: second, final: true });

        const chosen = await lineOf(reviewer, 'editor_1', 'example', name).follow('final');
        await chosen.submit({ final: true });
        const document = await documentOf(editor2, 'example', name);
        expect([document.data.status, document.data.content]).toEqual(['final', parseJson(first)]);
      }
    },
  );
});
