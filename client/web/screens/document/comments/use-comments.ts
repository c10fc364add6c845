import { useMemo } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Named } from '../../../../resources.ts';
import { type Load, useLoad } from '../../../hooks/use-load.ts';
import { collect, type OpenedDocument } from '../open-document.ts';

export interface CommentData extends Named {
  text: string;
  pointer?: string | null;
  thread: string;
  resolved: boolean;
  author?: string;
  created: string;
}

export interface Thread {
  first: Resource<CommentData>;
  replies: Resource<CommentData>[];
  /** The field that the thread is about. Empty for the whole document. */
  pointer: string;
}

export interface Comments {
  load: Load<unknown>;
  threads: Thread[];
  /** The server's title for the form that adds one, which says if blind editors will not see it. */
  formTitle?: string;
  /** Posts a comment. Absent if this user may not comment. */
  add?: (text: string, pointer: string) => Promise<void>;
}

function threadsOf(comments: Resource<CommentData>[]): Thread[] {
  const threads = new Map<string, Thread>();
  for (const comment of comments) {
    const { thread: id, pointer } = comment.data;
    const thread = threads.get(id);
    if (thread) thread.replies.push(comment);
    else threads.set(id, { first: comment, replies: [], pointer: pointer ?? '' });
  }
  return [...threads.values()];
}

/** A document's comment threads. They reload whenever the document does. */
export function useComments({ document }: OpenedDocument): Comments {
  const load = useLoad(
    async (signal) => {
      const list = await document.follow('comments', { query: { limit: 200 } }).get({ signal });
      return { list, threads: threadsOf(await collect(list.items<CommentData>({ signal }))) };
    },
    [document],
    { keep: true },
  );

  return useMemo(() => {
    const { list, threads = [] } = load.value ?? {};
    async function add(text: string, pointer: string) {
      await list?.submit({ text, pointer: pointer || undefined });
      load.reload();
    }
    return { load, threads, formTitle: list?.form()?.title, add: list?.form() && add };
  }, [load.value, load.error]);
}
