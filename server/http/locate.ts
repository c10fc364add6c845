import { t } from '../../language/phrase.ts';
import type { Resource, Subject } from '../framework/resource.ts';
import { type Target, to } from '../framework/target.ts';
import { ApiError, ifPresent, NotFoundError, WithdrawnError } from '../model/errors.ts';
import type { Exchange } from './exchange.ts';
import { isRead, showsPublicData } from './public-reads.ts';

/** The resource at a path. Without a subject nothing is there yet, but this PUT can create it. */
export interface Located {
  resource: Resource;
  subject?: Subject;
  /** The exchange with the path's keys as its params. */
  exchange: Exchange;
  /** Whether the path is another layout's, has a slash too many or too few, or holds a former name. */
  hasMoved: boolean;
}

function canCreate({ create, kind }: Resource, error: unknown): boolean {
  if (error instanceof NotFoundError) return create !== undefined && create.key === error.key;
  return error instanceof WithdrawnError && error.entity.kind === kind && create?.overWithdrawn === true;
}

/** Loads the first of the path's routes that leads to something. Loading checks rights, so no redirect leaks a name. */
export async function locate(origin: Exchange, path: string, method: string): Promise<Located> {
  let creatable: Located | undefined;

  for (const { kind, keys, isCurrent } of origin.routes.match(path)) {
    const resource = origin.resources.get(kind);
    if (!resource) continue;
    const isOpen = showsPublicData(resource) ? isRead(method) || method === 'OPTIONS' : resource.isPublic;
    if (!isOpen && !origin.session.identity) throw new ApiError('unauthenticated', t`Sign in first.`);
    const formerNames: string[] = [];
    const session = origin.session.with({ onFormerName: (name) => formerNames.push(name) });
    const exchange = origin.with({ session, params: keys });
    try {
      const subject = await resource.load(exchange);
      const usedFormerName = formerNames.length > 0;
      // A former name is free to be taken again.
      if (usedFormerName && method === 'PUT' && exchange.onlyIfAbsent && resource.create) {
        if (subject.name !== keys[resource.create.key]) return { resource, exchange, hasMoved: false };
      }
      return { resource, subject, exchange, hasMoved: !isCurrent || usedFormerName };
    } catch (error) {
      if (method === 'PUT' && canCreate(resource, error))
        creatable ??= { resource, exchange, hasMoved: false };
      else if (!(error instanceof NotFoundError)) throw error;
    }
  }
  if (!creatable) throw new NotFoundError();
  return creatable;
}

const maxPathDepth = 12;

/** The nearest resource above the path that the user may see. */
export async function nearestAncestor(exchange: Exchange, path: string): Promise<Target> {
  const segments = path.replace(/\/$/, '').split('/').slice(0, -1).slice(0, maxPathDepth);
  for (; segments.length > 1 && exchange.session.identity; segments.pop()) {
    const { resource, subject } = (await ifPresent(locate(exchange, segments.join('/'), 'GET'))) ?? {};
    if (resource && subject) return to(resource.kind, subject, { title: subject.name });
  }
  return to('root');
}
