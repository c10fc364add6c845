import type { Named } from '../../../resources.ts';
import { address } from '../../routing/router.ts';

export interface PublishedDocument extends Named {
  published: string;
}

export interface Release extends Named {
  schema: string;
  message: string;
  current: boolean;
  author?: string;
  created: string;
}

/** The address of what a schema has published now, or in a release. */
export const publishedAddress = (schema: string, release?: string, document?: string): string =>
  address(['published', schema, document], { release });
