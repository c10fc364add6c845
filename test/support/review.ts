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
    for (const [user, role] of Object.entries(roles))
      await schema.follow('assignments').submit({ user, role });
    const document = await addDocument(schema, 'foo', content);
    const line = (person, role = roles[person], of = 'foo') =>
      lineOf(people[person] ?? world.admin, role, of, name);
    const schemaFor = (person) => people[person].follow('schemas').find(name);
    return { schema, document, line, schemaFor, ada: line('ada'), bo: line('bo'), cy: line('cy') };
  }
  return { ...world, people, begin };
}

export const valuesIn = ({ sides }) => Object.fromEntries(sides.map(({ choice, value }) => [choice, value]));

export const prefilled = (resource, field, form = 'default') =>
  resource.form(form).properties.find(({ name }) => name === field).value;
