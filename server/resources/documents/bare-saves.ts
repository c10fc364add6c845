import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { readJson, type Source, sourceOf } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import type { Line } from '../../model/documents/lines.ts';
import { contentOf, headOf } from '../../model/documents/revisions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { notesOn, ok, type Reply } from '../../framework/replies.ts';
import { saveToLine } from './saves.ts';
import { verdictState } from './verdicts.ts';

/**
 * Saves from a request whose body is bare JSON or a patch instead of a form. `If-Match` is the precondition, and
 * `message` and `final` come from the query.
 */
export async function saveBare(
  line: Line,
  context: RequestContext,
  requestSource: Source | undefined,
  content: () => Source | Promise<Source>,
): Promise<Reply> {
  const { query } = context;
  const [message, final] = [query.text('message'), query.flag('final')];
  const revision = await saveToLine(line, context, {}, async () => ({
    source: await content(),
    message,
    final,
  }));
  const state = { ...(await verdictState(revision, context)), ...notesOn(requestSource, context) };
  return {
    view: context.view === 'brief' ? 'brief' : 'summary',
    edition: revision.id,
    ...ok(revision, Object.keys(state).length > 0 ? state : undefined),
  };
}

/** Applies `edit` to the line's newest content, as this user sees it, and returns the result as a source to save. */
export async function editedSource(
  line: Line,
  { session }: RequestContext,
  edit: (value: Json) => Json,
): Promise<Source> {
  const text = stringify(edit(parse(await contentOf(session, headOf(line)))));
  // Parsing again enforces the depth limit. Only the value is kept, since positions in generated text would mislead.
  try {
    return sourceOf(readJson(text, { maxDepth: session.settings.maxDepth }).value);
  } catch (error) {
    throw error instanceof JsonError
      ? new JsonError(error.kind, error.reason, { pointer: error.pointer })
      : error;
  }
}
