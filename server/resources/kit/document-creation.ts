import { documentOf } from '../../model/documents/documents.ts';
import { createDocument } from '../../model/documents/managing.ts';
import { once } from '../../model/idempotency.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import type { Call } from './call.ts';
import { demandSameKeys } from './contradictions.ts';
import type { Input } from './input.ts';
import { created, notesOn, type Reply } from './replies.ts';

export async function createFromForm(schema: Schema, name: string, input: Input, call: Call): Promise<Reply> {
  const { session } = call;
  demandSameKeys(input, schema.keys);
  const source = input.requiredSource();
  const make = () => createDocument(session, schema, name, source);
  const row = await once(session, 'documents', make, (made) => (made.purged ? undefined : made));
  return created(await documentOf(session, row), notesOn(source, call));
}
