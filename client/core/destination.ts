import type { FollowOptions, RequestOptions } from './options.ts';
import type { Resource } from './resource.ts';

export type Step = ({ rel: string } & Pick<FollowOptions, 'name' | 'variables' | 'query'>) | { find: string };

/** A serialisable reference to a resource, from which `Client.replay` can find it even after its URL has changed. */
export interface Bookmark {
  url: string;
  /**
   * The links that were followed from the root. Absent for a resource that was opened by URL or returned by a
   * write.
   */
  steps?: Step[];
}

/** Where a link or a chain leads: a URL that is known, but may not have been requested yet. */
export interface Destination extends Bookmark {
  /** The resource, or its embedded summary, if it is already loaded. */
  loaded?: Resource<unknown>;
  /** True if the URL is a search that redirects a GET to the resource. Writes must not be sent to it. */
  isLookup?: boolean;
  /** True for the reply to a POST that names no URL of its own. `url` is then where the POST went. */
  isUnnamed?: boolean;
  /** The default options for requests to this URL. */
  options?: RequestOptions;
}

export type Locate = (signal?: AbortSignal) => Promise<Destination>;
