import type { Source } from '../../../json/source.ts';
import { newId } from '../ids.ts';
import { checkName, nameTaken, prepareRename, rowNamed } from '../names.ts';
import { assertAllowed } from '../errors.ts';
import { assertValid, errorsInContent } from '../schemas/checking.ts';
import type { Schema } from '../schemas/schemas.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import type { DocumentRow } from '../../store/rows.ts';
import { assertEdition, insert, newRow, setWithdrawn, update } from '../writes.ts';
import { type Document, documentNamespace, documentOf } from './documents.ts';

/** A dry run of `createDocument`: throws the same errors, and writes nothing. Returns whether the content is valid. */
export async function checkNewDocument(
  session: Session,
  schema: Schema,
  name: string,
  source: Source,
): Promise<boolean> {
  assertAllowed(schema.managed);
  const existing = await rowNamed(session, documentNamespace(schema.id), checkName(session, name));
  if (existing) throw nameTaken(name, await documentOf(session, existing));
  const errors = await errorsInContent(session, schema, source);
  if (schema.row.validation === 'always') assertValid(errors);
  return errors.length === 0;
}

/**
 * Inserts the revision `initial` first and the document last, so that a crash never leaves a document without
 * content.
 */
export async function createDocument(
  session: Session,
  schema: Schema,
  name: string,
  source: Source,
): Promise<DocumentRow> {
  const isValid = await checkNewDocument(session, schema, name, source);
  const id = newId();
  const initial = {
    ...newRow(session, 'revisions'),
    schema: schema.id,
    document: id,
    role: '',
    line: id,
    number: 0,
    author: session.user.id,
    message: '',
    final: false,
    version: versionOf(schema).id,
    parent: null,
    merged: [],
    size: source.text.length,
    ...(!isValid && { invalid: true as const }),
  };
  await session.store.revisions.insert(initial, source.text);

  const fields = {
    id,
    name,
    schema: schema.id,
    initial: initial.id,
    withdrawnRoles: [],
    unpublished: '',
    purged: false,
  };
  const row = await insert(session, 'documents', fields);
  if (row) return row;
  await session.store.revisions.remove({ id: initial.id });
  throw nameTaken(name);
}

export async function renameDocument(
  session: Session,
  document: Document,
  name: string,
  editions?: readonly string[],
): Promise<Document> {
  assertAllowed(document.schema.managed);
  const row = await update(session, 'documents', document.id, 'renamed', async (current) => {
    assertEdition(current, editions);
    return { name: await prepareRename(session, documentNamespace(current.schema), current, name) };
  });
  return documentOf(session, row);
}

export async function withdrawDocument(session: Session, document: Document): Promise<void> {
  assertAllowed(document.schema.managed);
  await setWithdrawn(session, 'documents', document.id, true);
}
