import { documentOf } from '../../model/documents/documents.ts';
import { createDocument } from '../../model/documents/managing.ts';
import { idempotently } from '../../model/idempotency.ts';
import { createSchema } from '../../model/schemas/editing.ts';
import { type Schema, schemaOf } from '../../model/schemas/schemas.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import type { Input } from '../../framework/input.ts';
import { created, notesOn, type Reply } from '../../framework/replies.ts';
import { schemaDraftFrom, settingNotes } from '../schemas/schema-forms.ts';
import { notesOnSchema } from '../schemas/schema-notes.ts';
import { withNotes } from '../notes.ts';

export async function createDocumentFrom(
  schema: Schema,
  name: string,
  input: Input,
  context: RequestContext,
): Promise<Reply> {
  const { session } = context;
  assertKeysMatchUri(input, schema.keys);
  const source = input.requiredSource();
  const row = await idempotently(
    session,
    'documents',
    (stamped) => createDocument(stamped, schema, name, source),
    (existing) => (existing.purged ? undefined : existing),
  );
  return created(await documentOf(session, row), notesOn(source, context));
}

export async function createSchemaFrom(name: string, input: Input, context: RequestContext): Promise<Reply> {
  const { session } = context;
  const sent = schemaDraftFrom(input);
  const draft = { ...sent, name, source: sent.source ?? input.requiredSource() };
  const schema = await idempotently(
    session,
    'schemas',
    (stamped) => createSchema(stamped, draft),
    (row) => schemaOf(session, row),
  );
  return created(
    schema,
    withNotes(
      await notesOnSchema(draft, context, versionOf(schema)),
      await settingNotes(context, schema),
      context,
    ),
  );
}
