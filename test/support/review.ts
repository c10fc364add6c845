import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { addDocument, lineOf, startWorld } from './world.ts';

const roles = { ada: 'editor_1', bo: 'editor_2', cy: 'reviewer' };

/** A server with a made-up team: the editors Ada and Bo, and the reviewer Cy. Each test takes a schema of its own. */
export async function startTeam(options) {
  const world = await startWorld(options);
  const people = {};
  for (const name of Object.keys(roles)) people[name] = await world.addUser(name);
  let count = 0;

  /** Gives the schema, its document `foo`, and each person's line of it. */
  async function begin(content, { rules = {}, ...settings } = {}) {
    const name = `schema ${++count}`;
    const schema = await world.addSchema(name, rules, settings);
    const assignments = await schema.follow('assignments');
    for (const [user, role] of Object.entries(roles)) await assignments.submit({ user, role });
    const document = await addDocument(schema, 'foo', content);
    function line(person, role = roles[person], of = 'foo') {
      const api = people[person] ?? world.admin;
      return of === 'foo' ? api.open(document.link('line', role)) : lineOf(api, role, of, name);
    }
    const schemaFor = (person) => people[person].open(schema.url);
    return { schema, document, line, schemaFor, ada: line('ada'), bo: line('bo'), cy: line('cy') };
  }
  return { ...world, people, begin };
}

export const valuesIn = ({ sides }) => Object.fromEntries(sides.map(({ choice, value }) => [choice, value]));

export const prefilled = (resource, field, form = 'default') =>
  resource.form(form).properties.find(({ name }) => name === field).value;

const labelsSchema = {
  type: 'object',
  required: ['severity', 'types'],
  properties: {
    severity: { enum: [1, 0, -1, -2, -3] },
    types: { type: 'array', uniqueItems: true, items: { type: 'string' } },
  },
};

/**
 * Imports the public labelled items of the shared folder into the adjudicated schema `labels`, and saves each
 * annotator's labels as the final of their role. Gives each item with its document's `lines`, by role.
 */
export async function importLabels(world, shared) {
  const text = await readFile(join(shared, 'suites/labels/convabuse.jsonl'), 'utf8');
  const items = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const editors = Array.from({ length: 8 }, (_, index) => `editor_${index + 1}`);
  for (const name of editors.slice(2)) await world.admin.follow('roles').submit({ name });
  const settings = { roles: [...editors, 'reviewer'], blind: true, review: 'adjudicate' };
  const schema = await world.addSchema('labels', labelsSchema, settings);
  const records = items.map(({ name }) => JSON.stringify({ name, content: { severity: 1, types: [] } }));
  const documents = await schema.follow('documents');
  await documents.submit({ text: records.join('\n') }, { form: 'import' });

  async function label(item) {
    const list = await documents.find(item.name).follow('lines', { query: { view: 'detail' } });
    const lines = Object.fromEntries(list.embedded('item').map((line) => [line.data.name, line]));
    await Promise.all(
      Object.entries(item.labels).map(([role, content]) => lines[role].submit({ content, final: true })),
    );
    return { ...item, lines };
  }
  const limit = pLimit(10);
  return { schema, items: await Promise.all(items.map((item) => limit(label, item))) };
}
