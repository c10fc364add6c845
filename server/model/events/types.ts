import type { LogRow } from '../../store/rows.ts';

/** What streams and lists carry unless their filter `type` says otherwise. */
const defaultTypes = ['created', 'saved', 'finalised', 'reopened', 'commented'] as const;
const publishingTypes = ['published', 'unpublished', 'released'] as const;

export const eventTypes = [...defaultTypes, 'ready-for-review', ...publishingTypes] as const;
export type EventType = (typeof eventTypes)[number];

/** The log's actions that are events, by table. */
const typesByTable: Partial<Record<LogRow['table'], readonly string[]>> = {
  documents: ['created', 'ready-for-review', 'unpublished'],
  revisions: ['saved', 'finalised', 'reopened', 'published'],
  comments: ['commented'],
  releases: ['released'],
};

/** Whether the log's entry is an event of one of the types. */
export const hasType = ({ table, action }: LogRow, types: readonly string[] = defaultTypes): boolean =>
  types.includes(action) && typesByTable[table]?.includes(action) === true;

export const isPublishingType = (type: string): boolean => publishingTypes.some((one) => one === type);
