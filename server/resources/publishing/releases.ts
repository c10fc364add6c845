import { t } from '../../../language/phrase.ts';
import { collection } from '../../framework/collection.ts';
import { nameField, timeOf } from '../../framework/fields.ts';
import { created, ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { action, to } from '../../framework/target.ts';
import { idempotently } from '../../model/idempotency.ts';
import { userById } from '../../model/people/users.ts';
import { openReadableSchema } from '../../model/publishing/audience.ts';
import {
  assertCanRelease,
  canRelease,
  createRelease,
  currentRelease,
  listReleases,
  makeCurrent,
  openRelease,
  previousRelease,
  type Release,
  releaseOf,
} from '../../model/publishing/releases.ts';
import { a } from '../../shapes/shape.ts';
import { timestampedShape } from '../common-shapes.ts';
import { messageField } from '../documents/save-forms.ts';

const releases = collection('releases', {
  title: t`Releases`,
  about: `A schema's releases. The default form makes one of all that is published at that moment, and \`rec:diff\` shows beforehand
what that would change. The new release becomes the current one unless \`current\` is false.`,
  relations: {
    releases: "A schema's releases, where an administrator or its decider makes the next.",
    current: 'The release that is in use. It is absent until one has been made current.',
  },
  isPublic: true,
  scope: ({ session, params }) => openReadableSchema(session, params),
  sort: 'time',
  list: (schema, request, { session }) => listReleases(session, schema, request),
  find: (schema, key, { session }) => openRelease(session, schema, key),
  async detail(schema, { session }) {
    const current = await currentRelease(session, schema);
    return {
      links: {
        up: to(schema),
        'rec:current': current && to(current),
        'rec:diff': to('published-diff', schema, { templated: true }),
      },
      forms: {
        default: canRelease(session, schema) && {
          title: t`Make a release`,
          fields: [
            nameField(),
            messageField,
            { name: 'current', prompt: t`Make it the current release`, type: 'checkbox', value: true },
          ],
        },
      },
    };
  },
  methods: {
    async POST({ scope: schema }, { session, body }) {
      assertCanRelease(session, schema);
      const input = await body.input();
      const draft = {
        name: input.required('name'),
        message: input.text('message'),
        current: input.flag('current'),
      };
      return created(
        await idempotently(
          session,
          'releases',
          (stamped) => createRelease(stamped, schema, draft),
          (row) => releaseOf(schema, row),
        ),
      );
    },
  },
});

const release = resource<Release>('release', {
  title: t`Release`,
  about: `What a schema had published at one moment. Its documents never change, except that a purge reaches them.
The form \`make-current\` puts it in use, which is how to go back.`,
  isPublic: true,
  shape: { ...timestampedShape, schema: a.text, message: a.text, current: a.flag, 'author?': a.text },
  load: async ({ session, params }) =>
    openRelease(session, await openReadableSchema(session, params), params.release ?? ''),
  edition: ({ row }) => row.edition,
  async summary(release, { session }) {
    const { id, name, schema, row } = release;
    const author = session.rights.seesSchema(schema.id) ? await userById(session, row.author) : undefined;
    const current = (await currentRelease(session, schema))?.id === id;
    return {
      state: {
        id,
        name,
        schema: schema.name,
        message: row.message,
        current,
        author: author?.name,
        created: timeOf(row.created),
      },
      links: {
        up: to('releases', schema),
        'rec:documents': to('published', release),
        'rec:export': to('published-export', release, { templated: true, type: 'application/x-ndjson' }),
        'rec:diff': to('published-diff', release, { templated: true }),
      },
    };
  },
  async detail(release, { session }) {
    const { id, schema } = release;
    const [previous, current] = await Promise.all([
      previousRelease(session, release),
      currentRelease(session, schema),
    ]);
    return {
      links: { 'rec:schema': to(schema), 'predecessor-version': previous && to(previous) },
      forms: {
        'make-current': canRelease(session, schema) &&
          current?.id !== id && {
            title: t`Make this the current release`,
            target: action('make-current', release),
          },
      },
    };
  },
  actions: { 'make-current': async (release, { session }) => ok(await makeCurrent(session, release)) },
});

export default [releases, release];
