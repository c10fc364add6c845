import type { FollowOptions, RequestOptions } from './options.ts';
import type { Resource } from './resource.ts';

export type Step = ({ rel: string } & Pick<FollowOptions, 'name' | 'variables' | 'query'>) | { find: string };

/** Plain JSON that leads back to a resource, even after its URL has died. */
export interface Bookmark {
  url: string;
  /** The way from the root. Unknown for a resource that was opened by URL or came from a write. */
  steps?: Step[];
}

/** Somewhere that has been found but not necessarily read. */
export interface Place extends Bookmark {
  /** The resource, or a summary of it, if one is at hand. */
  known?: Resource<unknown>;
  /** The URL only redirects a GET to the resource, so it is no target for a write. */
  isLookup?: boolean;
  /** How requests to this place are made. */
  options?: RequestOptions;
}

export type Locate = (signal?: AbortSignal) => Promise<Place>;
