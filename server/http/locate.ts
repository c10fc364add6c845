import { t } from '../../language/phrase.ts';
import { ifPresent, NotFoundError, ApiError, WithdrawnError } from '../model/errors.ts';
import type { Resource, Subject } from '../framework/resource.ts';
import { type Target, to } from '../framework/target.ts';
import type { Exchange } from './exchange.ts';

/** What a path leads to. Without a subject there is nothing there yet, but this PUT can make it. */
export interface Located {
  resource: Resource;
  subject?: Subject;
  /** Whether the path is another layout's, has a slash too many or too few, or holds a former name. */
  hasMoved: boolean;
}

function canCreate({ create, kind }: Resource, error: unknown): boolean {
  if (error instanceof NotFoundError) return create !== undefined && create.key === error.key;
  return error instanceof WithdrawnError && error.entity.kind === kind && create?.overWithdrawn === true;
}

/** Tries each thing that the path could mean. Loading checks the user's rights, so nothing moves before that. */
export async function locate(exchange: Exchange, path: string, method: string): Promise<Located> {
  const { session, services: site } = exchange;
  let vacancy: { resource: Resource; wanted: Exchange['params'] } | undefined;

  for (const { kind, keys, isCurrent } of site.layout.read(path)) {
    const resource = site.resources.get(kind);
    if (!resource) continue;
    if (!resource.isPublic && !session.identity) throw new ApiError('unauthenticated', t`Sign in first.`);
    exchange.params = keys;
    session.usedFormerName = false;
    try {
      const subject = await resource.load(exchange);
      const { usedFormerName } = exchange.session;
      // A former name is free to be taken again.
      if (usedFormerName && method === 'PUT' && exchange.onlyIfAbsent && resource.create) {
        if (subject.name !== keys[resource.create.key]) return { resource, hasMoved: false };
      }
      return { resource, subject, hasMoved: !isCurrent || usedFormerName };
    } catch (error) {
      if (method === 'PUT' && canCreate(resource, error)) vacancy ??= { resource, wanted: keys };
      else if (!(error instanceof NotFoundError)) throw error;
    }
  }
  if (!vacancy) throw new NotFoundError();
  exchange.params = vacancy.wanted;
  return { resource: vacancy.resource, hasMoved: false };
}

const deepestPath = 12;

/** The nearest thing above the path that the user may see. */
export async function nearestAncestor(exchange: Exchange, path: string): Promise<Target> {
  const segments = path.replace(/\/$/, '').split('/').slice(0, -1).slice(0, deepestPath);
  for (; segments.length > 1 && exchange.session.identity; segments.pop()) {
    const { resource, subject } = (await ifPresent(locate(exchange, segments.join('/'), 'GET'))) ?? {};
    if (resource && subject) return to(resource.kind, subject, { title: subject.name });
  }
  return to('root');
}
