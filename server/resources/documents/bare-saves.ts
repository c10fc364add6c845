import { parse } from '../../../json/parse.ts';
import { readJson, type Source, sourceOf } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { Line } from '../../model/documents/lines.ts';
import { contentOf, headOf } from '../../model/documents/revisions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { notesOn, ok, type Reply } from '../../framework/replies.ts';
import { saveIn } from './saves.ts';

/** A save whose body is not a form. `If-Match` says what it builds on, and the query may hold the other fields. */
export async function saveBare(
  line: Line,
  context: RequestContext,
  sent: Source | undefined,
  content: () => Source | Promise<Source>,
): Promise<Reply> {
  const { query } = context;
  const [message, final] = [query.text('message'), query.flag('final')];
  const revision = await saveIn(line, context, {}, async () => ({ source: await content(), message, final }));
  return { view: 'summary', edition: revision.id, ...ok(revision, notesOn(sent, context)) };
}

/** What an edit makes of the line's newest content, as this user sees that. */
export async function edited(
  line: Line,
  { session }: RequestContext,
  edit: (value: Json) => Json,
): Promise<Source> {
  const text = stringify(edit(parse(await contentOf(session, headOf(line)))));
  // Reading it again holds it to the limit on depth. Nobody typed this text, so its errors get no line and column.
  return sourceOf(readJson(text, { maxDepth: session.settings.maxDepth }).value);
}
