import type { Resource } from '../../../../core/index.ts';
import type { Schema, Status } from '../../../../resources.ts';

export interface SchemaDetail extends Schema {
  counts: Record<Status, number>;
}

/** The props of each tab of the schema screen. */
export interface TabProps {
  schema: Resource<SchemaDetail>;
  reload: () => void;
  /** A schema that was inferred from this one, if that is really a data file. */
  inferred?: string;
}

export const totalOf = ({ counts }: SchemaDetail): number =>
  Object.values(counts).reduce((sum, count) => sum + count, 0);
