import { t } from '../../../language/phrase.ts';
import { auditEventOf } from '../../model/events/audit.ts';
import { entryAt, type Event, eventOf } from '../../model/events/events.ts';
import { isPublishingType } from '../../model/events/types.ts';
import { NotFoundError } from '../../model/errors.ts';
import { timeOf } from '../../framework/fields.ts';
import { type Parts, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

const kinds: Record<Event['entry']['table'], string> = {
  settings: 'settings',
  users: 'user',
  tokens: 'token',
  invitations: 'invitation',
  roles: 'role',
  schemas: 'schema',
  documents: 'document',
  revisions: 'revision',
  assignments: 'assignment',
  comments: 'comment',
  releases: 'release',
  webhooks: 'webhook',
};

/** Maps stored field names to their names in the API. Null marks an internal field, which events leave out. */
const fieldNames: Record<string, string | null> = {
  passwordHash: 'password',
  versions: 'version',
  withdrawnRoles: 'lines',
  identifier: null,
  root: null,
  secretHash: null,
  passwordAllowedUntil: null,
  requestKey: null,
  requestDigest: null,
};

const changedIn = (fields: readonly string[]) =>
  fields.flatMap((field) => (field in fieldNames ? (fieldNames[field] ?? []) : field));

/** An event's state and links. It does not touch the store, so the event stream can use it too. */
export function describeEvent(event: Event): Parts {
  const { id, name, entry, actor, about, schema, document, publishedName, revision } = event;
  return {
    state: {
      id,
      name,
      type: entry.action,
      kind: kinds[entry.table],
      subject: about?.name,
      subjectId: entry.subject,
      changed: entry.administrative ? changedIn(entry.fields) : undefined,
      author: actor?.name,
      time: timeOf(entry.time),
      schema: schema?.name,
      schemaId: entry.schema || undefined,
      document: document?.name ?? publishedName,
      documentId: entry.document || undefined,
      role: revision?.line?.name,
      number: revision?.number,
    },
    links: {
      up: to(entry.administrative ? 'audit' : 'events'),
      about: about && to(about),
      author: actor && to(actor),
      'rec:schema': schema && to(schema),
      'rec:document': document && to(document),
      'rec:published': schema && isPublishingType(entry.action) && to('published', schema),
      'rec:line': revision?.line && to(revision.line),
    },
  };
}

export default resource<Event>('event', {
  title: t`Event`,
  about: `One thing that somebody did. Its \`id\` is its position in the log. \`type\` says what was done, to a thing of
which \`kind\`; \`about\` links to that thing, and \`subject\` is its name today.`,
  shape: {
    id: a.text,
    name: a.text,
    type: a.text,
    kind: a.text,
    'subject?': a.text,
    subjectId: a.uuid,
    'changed?': a.listOf(a.text),
    'author?': a.text,
    time: a.time,
    'schema?': a.text,
    'schemaId?': a.uuid,
    'document?': a.text,
    'documentId?': a.uuid,
    'role?': a.text,
    'number?': a.count,
  },
  async load({ session, params }) {
    const entry = await entryAt(session, params.event ?? '');
    const event = entry && ((await eventOf(session, entry)) ?? (await auditEventOf(session, entry)));
    if (!event) throw new NotFoundError('event');
    return event;
  },
  summary: describeEvent,
});
