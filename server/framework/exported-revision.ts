import type { State } from './representation.ts';

const key = Symbol('revision');

/**
 * Marks a record with the revision that it comes from. TSV and xlsx give that a column, so that an import can tell
 * whether the line has changed since. JSON Lines and CSV show only the record's own members.
 */
export const fromRevision = (revision: string, record: State): State => ({ [key]: revision, ...record });

export const revisionOfRecord = (record: State): string | undefined => (record as { [key]?: string })[key];
