import type { Whereabouts } from '../routing/addresses.ts';
import { keysUnder, recall, remember } from './local-storage.ts';

/** Unsaved work, kept in this browser for one user. */
export interface Draft extends Whereabouts {
  /** The id of the line that it is to be saved in. */
  line: string;
  /** The id of the revision that was opened. */
  parent: string;
  /** The id of the line's newest revision when the work began. */
  head: string;
  /** The ids of the revisions that the work merges, when it began as a review. */
  merged?: string[];
  text: string;
  edited: string;
}

/** What the browser's storage had no room for. It lasts until the page is closed. */
const overflow = new Map<string, Draft>();

addEventListener('beforeunload', (event) => overflow.size > 0 && event.preventDefault());

const keyOf = (user: string, { line, parent }: Draft) => `draft:${user}:${line}:${parent}`;

/** Gives whether it will outlast a reload. */
export function keepDraft(user: string, draft: Draft): boolean {
  const key = keyOf(user, draft);
  const isStored = remember(key, JSON.stringify(draft));
  if (isStored) overflow.delete(key);
  else overflow.set(key, draft);
  return isStored;
}

export function dropDraft(user: string, draft: Draft): void {
  overflow.delete(keyOf(user, draft));
  remember(keyOf(user, draft), undefined);
}

/** The user's drafts, or those of one line, with the latest first. */
export function draftsOf(user: string, line = ''): Draft[] {
  const prefix = `draft:${user}:${line}`;
  const keys = new Set([...keysUnder(prefix), ...overflow.keys()].filter((key) => key.startsWith(prefix)));
  return [...keys]
    .flatMap((key) => overflow.get(key) ?? (JSON.parse(recall(key) ?? '[]') as Draft | []))
    .sort((a, b) => b.edited.localeCompare(a.edited));
}
