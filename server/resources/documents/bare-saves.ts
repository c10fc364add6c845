import { generatedSource } from '../../../json/packed-source.ts';
import type { Source } from '../../../json/source.ts';
import { editedContent } from '../../model/documents/contents.ts';
import type { Edit } from '../../model/documents/edits.ts';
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
export async function editedSource(line: Line, { session }: RequestContext, edit: Edit): Promise<Source> {
  return generatedSource(await editedContent(await contentOf(session, headOf(line)), edit, session.settings));
}
