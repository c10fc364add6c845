import type { Representation } from '../resources/kit/representation.ts';
import type { Resource, Written } from '../resources/kit/resource.ts';
import { bareInstance, bareSchema } from './bare-json.ts';
import { hal } from './hal.ts';

export interface Format {
  mediaTypes: readonly string[];
  isHal?: boolean;
  /** The resource is undefined for the answer to a write. */
  suits(resource: Resource | undefined): boolean;
  write(representation: Representation): Written;
}

/** Among types that a client likes equally, the first wins. */
export const formats: readonly Format[] = [bareInstance, bareSchema, hal];
