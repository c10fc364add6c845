import { t } from '../../language/phrase.ts';
import { type Document, openDocument } from '../model/documents/documents.ts';
import { type Line, openLine } from '../model/documents/lines.ts';
import { lineFromFilters, listRevisions, type RevisionFilters } from '../model/documents/listing.ts';
import { openRevision, revisionIn } from '../model/documents/revisions.ts';
import { isId } from '../model/ids.ts';
import { Refusal } from '../model/refusal.ts';
import { openSchema, type Schema } from '../model/schemas/schemas.ts';
import type { Call } from './kit/call.ts';
import { collection } from './kit/collection.ts';
import { demandSame } from './kit/contradictions.ts';
import { to } from './kit/target.ts';
import { saveForm } from './parts/save-forms.ts';
import { saveFromForm } from './parts/saves.ts';

/** `line` is the one that the filters pick out, if they do. */
type Scope = Line | Document | Schema | { kind: 'root'; keys: Record<string, undefined>; line?: Line };

const placing = ['schema', 'document', 'role'] as const;

function filtersOf({ keys }: Pick<Scope, 'keys'>, { query }: Call): RevisionFilters {
  const filters: RevisionFilters = { author: query.list('author'), final: query.flag('final') };
  for (const name of placing) {
    const fixed = keys[name];
    if (fixed) for (const said of query.list(name) ?? []) demandSame(name, said, fixed);
    filters[name] = fixed ? [fixed.id] : query.list(name);
  }
  return filters;
}

async function scopeOf(call: Call): Promise<Scope> {
  const { session, wanted } = call;
  if (wanted.role !== undefined) return openLine(session, wanted);
  if (wanted.document !== undefined) return openDocument(session, wanted);
  if (wanted.schema !== undefined) return openSchema(session, wanted);
  return { kind: 'root', keys: {}, line: await lineFromFilters(session, filtersOf({ keys: {} }, call)) };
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
  filters: ({ keys }) => [...placing.filter((name) => !keys[name]), 'author', 'final', 'withdrawn'],
  edition: ({ scope }) => lineOf(scope)?.head.id ?? 0,
  checksTags: true,
  isRepeatable: true,
  sort: 'time',
  list: (scope, request, call) => listRevisions(call.session, filtersOf(scope, call), request),
  async find(scope, key, { session }) {
    const place = scope.kind === 'document' ? scope : lineOf(scope);
    if (place) return revisionIn(session, place, key);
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
    POST({ scope }, call) {
      const line = lineOf(scope);
      if (line) return saveFromForm(line, call);
      throw new Refusal('invalid', t`A save goes to one line's revisions, and this list is not of one line.`);
    },
  },
});
