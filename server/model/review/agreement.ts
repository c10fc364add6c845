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
import { archiveOf, lensOn } from './archive.ts';
import type { Rating } from './ratings.ts';
import { run } from './run.ts';
import { scalesIn } from './scales.ts';
import { Tally } from './tally.ts';

/** Two editors of a schema, whose finals are compared. */
interface Editors {
  schema: Schema;
  roles: readonly Role[];
}

const mostFields = 500;
const documentsPerSession = 100;

export const editorsOf = ({ roles, row }: Schema): Role[] => roles.filter(({ id }) => id !== row.decider);

/** The roles with these names or ids, or else the schema's first two editors. */
export function pairOf(schema: Schema, keys: readonly string[] | undefined): Editors {
  if (!keys) return { schema, roles: editorsOf(schema).slice(0, 2) };
  const roles = (keys.length === 1 ? keys.join().split(',') : keys).flatMap(
    (key) => schema.roles.find(({ id, name }) => key === id || key === name) ?? [],
  );
  if (roles.length === 2 && roles[0] !== roles[1]) return { schema, roles };
  throw new ApiError('malformed', t`“roles” must name two of this schema's roles.`);
}

/** Gives a function that compares the finals of a document, if both are there and in the user's sight. */
function comparer(first: Session, { roles }: Editors, signal: AbortSignal) {
  const inTurn = pLimit(1);
  let [session, count] = [first, 0];

  async function compare(row: DocumentRow): Promise<{ document: Document; ratings: Rating[] } | undefined> {
    // Nobody is waiting for the answer, so what is left is passed over.
    if (signal.aborted || !isVisible(session, row)) return undefined;
    if (++count % documentsPerSession === 0) {
      session = session.fresh();
      await new Promise(setImmediate);
    }
    const document = await documentOf(session, row);
    const [a, b] = roles.map(({ id }) => document.lines.find(({ role }) => role.id === id)?.head);
    if (!a?.final || !b?.final) return undefined;
    const order = { ids: [a.id, b.id], lens: lensOn(document) } as const;
    return { document, ratings: await run('ratings', archiveOf(session, document), order) };
  }
  // In turn, so that only one document's contents are in memory at a time.
  return (row: DocumentRow) => inTurn(() => compare(row));
}

const partsInSight = (session: Session, schema: Schema) =>
  session.rights
    .scopes([schema.id])
    .map((scope) => ({ schema: scope.schema, id: scope.document, withdrawn: false }));

export async function measureAgreement(session: Session, editors: Editors, signal: AbortSignal) {
  const compare = comparer(session, editors, signal);
  const tallies = new Map<string, Tally>();
  let [documents, truncated] = [0, false];

  function count(rating: Rating): void {
    if (!tallies.has(rating.field) && tallies.size < mostFields) tallies.set(rating.field, new Tally());
    const tally = tallies.get(rating.field);
    if (tally) tally.add(rating);
    else truncated = true;
  }

  for (const where of partsInSight(session, editors.schema)) {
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

/** The documents whose finals differ in the field, or without one in any. */
export function listDisagreements(
  session: Session,
  editors: Editors & { field?: string },
  request: PageRequest,
  signal: AbortSignal,
): Promise<Page<Document>> {
  const compare = comparer(session, editors, signal);
  const differs = ({ agrees, field }: Rating) => !agrees && field === (editors.field ?? field);
  return paginate<DocumentRow, Document>(request, {
    order: orderBy(request.sort),
    scans: partsInSight(session, editors.schema).map((where) => scanOf(session.store.documents, where)),
    async open(row) {
      const compared = await compare(row);
      return compared?.ratings.some(differs) ? compared.document : undefined;
    },
    size: (document) => sizeOf(session, document),
  });
}
