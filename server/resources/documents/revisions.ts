import { t } from '../../../language/phrase.ts';
import { type Document, openDocument } from '../../model/documents/documents.ts';
import { type Line, openLine } from '../../model/documents/lines.ts';
import { lineFromFilters, listRevisions, type RevisionFilters } from '../../model/documents/listing.ts';
import { openRevision, revisionIn } from '../../model/documents/revisions.ts';
import { isId } from '../../model/ids.ts';
import { ApiError } from '../../model/errors.ts';
import { openSchema, type Schema } from '../../model/schemas/schemas.ts';
import type { RequestContext } from '../../framework/context.ts';
import { collection } from '../../framework/collection.ts';
import { assertMatchesUri } from '../../framework/uri-agreement.ts';
import { to } from '../../framework/target.ts';
import { saveForm } from './save-forms.ts';
import { saveFromForm } from './saves.ts';

/** Whose revisions are listed. At the root, `line` is set if the query's filters identify exactly one line. */
type Scope = Line | Document | Schema | { kind: 'root'; keys: Record<string, undefined>; line?: Line };

const scopeFilters = ['schema', 'document', 'role'] as const;

function filtersOf({ keys }: Pick<Scope, 'keys'>, { query }: RequestContext): RevisionFilters {
  const filters: RevisionFilters = {
    author: query.list('author'),
    final: query.flag('final'),
    wasFinal: query.flag('wasFinal'),
  };
  for (const name of scopeFilters) {
    const fixed = keys[name];
    if (fixed) for (const value of query.list(name) ?? []) assertMatchesUri(name, value, fixed);
    filters[name] = fixed ? [fixed.id] : query.list(name);
  }
  return filters;
}

async function scopeOf(context: RequestContext): Promise<Scope> {
  const { session, params } = context;
  if (params.role !== undefined) return openLine(session, params);
  if (params.document !== undefined) return openDocument(session, params);
  if (params.schema !== undefined) return openSchema(session, params);
  return { kind: 'root', keys: {}, line: await lineFromFilters(session, filtersOf({ keys: {} }, context)) };
}

const lineOf = (scope: Scope) =>
  scope.kind === 'line' ? scope : scope.kind === 'root' ? scope.line : undefined;

export default collection('revisions', {
  title: t`Revisions`,
  about: `The revisions that you may see: of a line, a document or a schema, or all. A filter takes names or ids, and
several of them. \`role\` picks lines, so it includes their shared \`initial\`. Sorting by name goes by number.
A POST to one line's revisions is a save.`,
  relations: { revisions: 'A list of revisions. From a line it runs from `initial` to the newest.' },
  scope: scopeOf,
  filters: ({ keys }) => [
    ...scopeFilters.filter((name) => !keys[name]),
    'author',
    'final',
    'wasFinal',
    'withdrawn',
  ],
  edition: ({ scope }) => lineOf(scope)?.head.id ?? 0,
  checksIfMatch: true,
  checksTarget: true,
  cacheable: true,
  sort: 'time',
  list: (scope, request, context) => listRevisions(context.session, filtersOf(scope, context), request),
  async find(scope, key, { session }) {
    const container = scope.kind === 'document' ? scope : lineOf(scope);
    if (container) return revisionIn(session, container, key);
    const revision = isId(key) ? await openRevision(session, { revision: key }) : undefined;
    return scope.kind === 'schema' && revision?.document.schema.id !== scope.id ? undefined : revision;
  },
  detail(scope) {
    const line = lineOf(scope);
    return {
      links: { up: scope.kind === 'root' ? to('root') : to(scope), 'rec:line': line && to(line) },
      forms: { default: line?.canSave && saveForm(line) },
    };
  },
  methods: {
    POST({ scope }, context) {
      const line = lineOf(scope);
      if (line) return saveFromForm(line, context);
      throw new ApiError(
        'invalid',
        t`A save goes to one line's revisions, and this list is not of one line.`,
      );
    },
  },
});
