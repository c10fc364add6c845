import { t } from '../../../language/phrase.ts';
import { limitOf } from '../../framework/collection.ts';
import type { RequestContext } from '../../framework/context.ts';
import { RawJson, type State } from '../../framework/representation.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { ApiError } from '../../model/errors.ts';
import { differencesBetween, publishedDiff } from '../../model/publishing/changes.ts';
import { publishedPosition } from '../../model/publishing/publications.ts';
import { publishedContent, publishedDocumentOf } from '../../model/publishing/published.ts';
import { currentRelease, openRelease, previousRelease } from '../../model/publishing/releases.ts';
import { a } from '../../shapes/shape.ts';
import { openSet, type SetSubject } from './sets.ts';

function positionIn({ query }: RequestContext, name: string, last: number): number {
  const text = query.text(name) ?? '0';
  if (/^\d{1,15}$/.test(text) && Number(text) <= last) return Number(text);
  throw new ApiError(
    'malformed',
    t`“${name}” is not a position that this server gave. Leave it out to start from the beginning.`,
  );
}

const changes = resource<SetSubject>('published-changes', {
  title: t`Changes to what is published`,
  about: `What was published or removed after the position \`since\`, each document once and as it is now. An entry has the
document's \`id\`, its \`name\`, and either its \`content\` or \`removed\`. A renamed one has its \`formerName\`, and a purged
one has no name. Follow \`next\` while there is one, and later \`rec:changes\`. Without \`since\` it gives everything.`,
  isPublic: true,
  shape: {
    position: a.count,
    changes: a.listOf(
      a.object({
        id: a.uuid,
        'name?': a.text,
        'formerName?': a.text,
        removed: a.flag,
        'revision?': a.uuid,
        'content?': a.json,
      }),
    ),
  },
  load: async (context) => ({ ...(await openSet(context)), query: context.query.pick(['since', 'limit']) }),
  async summary(set, context) {
    const { session, query } = context;
    const last = await publishedPosition(session.store, set.schema.id);
    const range = { from: positionIn(context, 'since', last), to: last, limit: limitOf(context) };
    const { differences, end, hasMore } = await differencesBetween(session, set, range);
    const entries: State[] = [];
    for (const { document: id, before, after, name } of differences) {
      const document = after && (await publishedDocumentOf(session, set, after));
      const content = document && new RawJson(await publishedContent(session, document));
      const formerName = before && before.name !== name ? before.name : undefined;
      entries.push({ id, name, formerName, removed: !document, revision: document?.revision, content });
    }
    const onward = to('published-changes', set, { query: { ...query.pick(['limit']), since: String(end) } });
    return {
      state: { position: end, changes: entries },
      links: {
        up: to('published', set),
        next: hasMore && onward,
        'rec:changes': onward,
        search: to('published-changes', set, { templated: true }),
      },
    };
  },
});

const diff = resource<SetSubject>('published-diff', {
  title: t`Changes`,
  about: `What differs between a release and the one \`against\` which it is held, by default the one before it. For what is
published now, the default is the current release, so this shows what a new release would change. Each of \`documents\` was
\`added\`, \`removed\` or \`changed\`, and a changed one has \`changes\` as a revision's diff does. \`next\` leads to more.`,
  isPublic: true,
  shape: {
    'release?': a.text,
    'against?': a.text,
    documents: a.listOf(
      a.object({
        id: a.uuid,
        name: a.text,
        'formerName?': a.text,
        status: a.choice('added', 'removed', 'changed'),
        'changes?': a.listOf(a.json),
      }),
    ),
  },
  load: async (context) => ({
    ...(await openSet(context)),
    query: context.query.pick(['against', 'after', 'limit']),
  }),
  async summary(set, context) {
    const { session, query } = context;
    const { schema, release } = set;
    const key = query.text('against');
    const against = await (key !== undefined
      ? openRelease(session, schema, key)
      : release
        ? previousRelease(session, release)
        : currentRelease(session, schema));
    const last = await publishedPosition(session.store, schema.id);
    const range = {
      from: against?.row.position ?? 0,
      to: release?.row.position ?? last,
      after: positionIn(context, 'after', last),
      limit: limitOf(context),
    };
    const { differences, end, hasMore } = await differencesBetween(session, set, range);

    const documents: State[] = [];
    for (const { document: id, before, after } of differences) {
      const document = after && (await publishedDocumentOf(session, set, after));
      if (document && before) {
        const text = await publishedDiff(session, document, before.revision);
        const formerName = before.name === document.name ? undefined : before.name;
        if (text !== '[]' || formerName !== undefined)
          documents.push({
            id,
            name: document.name,
            formerName,
            status: 'changed',
            changes: new RawJson(text),
          });
      } else if (document ?? before) {
        documents.push({ id, name: (document ?? before)?.name, status: document ? 'added' : 'removed' });
      }
    }
    const next = { ...query.pick(['limit']), against: against?.id, after: String(end) };
    return {
      state: { release: release?.name, against: against?.name, documents },
      links: {
        up: release ? to(release) : to('published', set),
        'rec:base': against && to(against),
        next: hasMore && to('published-diff', set, { query: next }),
      },
    };
  },
});

export default [changes, diff];
