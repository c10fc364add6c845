import { t } from '../../../language/phrase.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { openSchema } from '../../model/schemas/schemas.ts';
import { progressByPerson } from '../../model/work/people-progress.ts';
import { a } from '../../shapes/shape.ts';

export default resource('progress', {
  title: t`Progress by person`,
  about: `For each person, how many of the schema's lines have their work as the newest: \`finished\` or \`inProgress\`.
Administrators and deciders see everyone, and others only themselves.`,
  relations: { progress: 'How far each person has come in this schema.' },
  shape: { people: a.listOf(a.object({ user: a.text, finished: a.count, inProgress: a.count })) },
  async load({ session, params }) {
    const schema = await openSchema(session, params);
    return { keys: schema.keys, schema };
  },
  summary: async ({ schema }, { session }) => ({
    state: {
      people: (await progressByPerson(session, schema)).map(({ user, ...counts }) => ({
        user: user.name,
        ...counts,
      })),
    },
    links: { up: to(schema) },
  }),
  extends: { schema: (schema) => ({ links: { 'rec:progress': to('progress', schema) } }) },
});
