import pLimit from 'p-limit';
import { parse } from '../../../json/parse.ts';
import { t } from '../../../language/phrase.ts';
import type { DocumentRow } from '../../store/rows.ts';
import { type Document, documentOf, isVisible, sizeOf } from '../documents/documents.ts';
import { batchesOf, orderBy, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Role } from '../people/roles.ts';
import { ApiError } from '../errors.ts';
import type { Schema } from '../schemas/schemas.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { historyOf, viewOptionsOf } from './history.ts';
import type { Rating } from './ratings.ts';
import { runJob } from './run-job.ts';
import { scalesIn } from './scales.ts';
import { Tally } from './tally.ts';

/** Two editors of a schema, whose finals are compared. */
interface EditorPair {
  schema: Schema;
  roles: readonly Role[];
}

const maxFields = 500;
const documentsPerSession = 100;

export const editorsOf = ({ roles, row }: Schema): Role[] => roles.filter(({ id }) => id !== row.decider);

/** The roles with these names or ids, or else the schema's first two editors. */
export function pairOf(schema: Schema, keys: readonly string[] | undefined): EditorPair {
  if (!keys) return { schema, roles: editorsOf(schema).slice(0, 2) };
  const roles = (keys.length === 1 ? keys.join().split(',') : keys).flatMap(
    (key) => schema.roles.find(({ id, name }) => key === id || key === name) ?? [],
  );
  if (roles.length === 2 && roles[0] !== roles[1]) return { schema, roles };
  throw new ApiError('malformed', t`“roles” must name two of this schema's roles.`);
}

/** Returns a function that compares two editors' finals of a document, if both exist and are visible to the user. */
function comparer(first: Session, { roles }: EditorPair, signal: AbortSignal) {
  const oneAtATime = pLimit(1);
  let [session, count] = [first, 0];

  async function compare(row: DocumentRow): Promise<{ document: Document; ratings: Rating[] } | undefined> {
    // Once the request is aborted, the remaining documents are skipped.
    if (signal.aborted || !isVisible(session, row)) return undefined;
    if (++count % documentsPerSession === 0) {
      session = session.fresh();
      await new Promise(setImmediate);
    }
    const document = await documentOf(session, row);
    const [a, b] = roles.map(({ id }) => document.lines.find(({ role }) => role.id === id)?.head);
    if (!a?.final || !b?.final) return undefined;
    const input = { ids: [a.id, b.id], view: viewOptionsOf(document) } as const;
    return { document, ratings: await runJob('ratings', historyOf(session, document), input) };
  }
  // One at a time, so that only one document's contents are in memory.
  return (row: DocumentRow) => oneAtATime(() => compare(row));
}

const visibleConditions = (session: Session, schema: Schema) =>
  session.rights
    .scopes([schema.id])
    .map((scope) => ({ schema: scope.schema, id: scope.document, withdrawn: false }));

export async function measureAgreement(session: Session, editors: EditorPair, signal: AbortSignal) {
  const compare = comparer(session, editors, signal);
  const tallies = new Map<string, Tally>();
  let [documents, truncated] = [0, false];

  function count(rating: Rating): void {
    if (!tallies.has(rating.field) && tallies.size < maxFields) tallies.set(rating.field, new Tally());
    const tally = tallies.get(rating.field);
    if (tally) tally.add(rating);
    else truncated = true;
  }

  for (const where of visibleConditions(session, editors.schema)) {
    for await (const rows of batchesOf(session.store.documents, where)) {
      for (const row of rows) {
        const compared = await compare(row);
        if (compared) documents++;
        compared?.ratings.forEach(count);
      }
    }
  }

  const scaleOf = scalesIn(parse(await session.workspace.content('versions', versionOf(editors.schema).id)));
  const fields = [...tallies].map(([pointer, tally]) => {
    const { compared, agreed } = tally;
    return { pointer, compared, agreed, agreement: agreed / compared, ...tally.kappa(scaleOf(pointer)) };
  });
  return { documents, fields, truncated };
}

/** Lists the documents whose two finals differ in `field`, or in any field if none is given. */
export function listDisagreements(
  session: Session,
  editors: EditorPair & { field?: string },
  request: PageRequest,
  signal: AbortSignal,
): Promise<Page<Document>> {
  const compare = comparer(session, editors, signal);
  const differs = ({ agrees, field }: Rating) => !agrees && field === (editors.field ?? field);
  return paginate<DocumentRow, Document>(request, {
    order: orderBy(request.sort),
    scans: visibleConditions(session, editors.schema).map((where) => scanOf(session.store.documents, where)),
    async open(row) {
      const compared = await compare(row);
      return compared?.ratings.some(differs) ? compared.document : undefined;
    },
    size: (document) => sizeOf(session, document),
  });
}
