import type { DocumentPath } from '../routing/addresses.ts';
import { readStored, storedKeys, writeStored } from './local-storage.ts';

/** Unsaved work, kept in this browser for one user. */
export interface Draft extends DocumentPath {
  /** The id of the line that the draft will be saved in. */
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

/** Drafts that did not fit in localStorage. They are lost when the page closes, so closing asks first. */
const overflow = new Map<string, Draft>();

addEventListener('beforeunload', (event) => overflow.size > 0 && event.preventDefault());

const keyOf = (user: string, { line, parent }: Draft) => `draft:${user}:${line}:${parent}`;

/** Stores a draft. Returns false if it could only be kept in memory, and so will not survive a reload. */
export function saveDraft(user: string, draft: Draft): boolean {
  const key = keyOf(user, draft);
  const isStored = writeStored(key, JSON.stringify(draft));
  if (isStored) overflow.delete(key);
  else overflow.set(key, draft);
  return isStored;
}

export function deleteDraft(user: string, draft: Draft): void {
  overflow.delete(keyOf(user, draft));
  writeStored(keyOf(user, draft), undefined);
}

/** The user's drafts, or those of one line, with the latest first. */
export function draftsOf(user: string, line = ''): Draft[] {
  const prefix = `draft:${user}:${line}`;
  const keys = new Set([...storedKeys(prefix), ...overflow.keys()].filter((key) => key.startsWith(prefix)));
  return [...keys]
    .flatMap((key) => overflow.get(key) ?? (JSON.parse(readStored(key) ?? '[]') as Draft | []))
    .sort((a, b) => b.edited.localeCompare(a.edited));
}
