import { documentOf } from '../../model/documents/documents.ts';
import { createDocument } from '../../model/documents/managing.ts';
import { once } from '../../model/idempotency.ts';
import { createSchema } from '../../model/schemas/publishing.ts';
import { type Schema, schemaOf } from '../../model/schemas/schemas.ts';
import type { Call } from '../kit/call.ts';
import { demandSameKeys } from '../kit/contradictions.ts';
import type { Input } from '../kit/input.ts';
import { created, notesOn, type Reply } from '../kit/replies.ts';
import { schemaDraftFrom } from './schema-forms.ts';

export async function createDocumentFrom(
  schema: Schema,
  name: string,
  input: Input,
  call: Call,
): Promise<Reply> {
  const { session } = call;
  demandSameKeys(input, schema.keys);
  const source = input.requiredSource();
  const make = () => createDocument(session, schema, name, source);
  const row = await once(session, 'documents', make, (made) => (made.purged ? undefined : made));
  return created(await documentOf(session, row), notesOn(source, call));
}

export async function createSchemaFrom(name: string, input: Input, call: Call): Promise<Reply> {
  const { session } = call;
  const draft = { ...schemaDraftFrom(input), name, source: input.requiredSource() };
  const schema = await once(
    session,
    'schemas',
    () => createSchema(session, draft),
    (row) => schemaOf(session, row),
  );
  return created(schema, notesOn(draft.source, call));
}
