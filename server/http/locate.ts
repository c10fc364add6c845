import { t } from '../../language/phrase.ts';
import { ifPresent, NotFound, Refusal, Withdrawn } from '../model/refusal.ts';
import type { Resource, Subject } from '../resources/kit/resource.ts';
import { type Target, to } from '../resources/kit/target.ts';
import type { Exchange } from './exchange.ts';

/** What a path leads to. Without a subject there is nothing there yet, but this PUT can make it. */
export interface Located {
  resource: Resource;
  subject?: Subject;
  /** Whether the path is another layout's, has a slash too many or too few, or holds a former name. */
  hasMoved: boolean;
}

function canCreate({ create, kind }: Resource, error: unknown): boolean {
  if (error instanceof NotFound) return create !== undefined && create.key === error.key;
  return error instanceof Withdrawn && error.thing.kind === kind && create?.overWithdrawn === true;
}

/** Tries each thing that the path could mean. Loading checks the user's rights, so nothing moves before that. */
export async function locate(exchange: Exchange, path: string, method: string): Promise<Located> {
  const { session, site } = exchange;
  let vacancy: { resource: Resource; wanted: Exchange['wanted'] } | undefined;

  for (const { kind, keys, isCurrent } of site.layout.read(path)) {
    const resource = site.resources.get(kind);
    if (!resource) continue;
    if (!resource.isPublic && !session.identity) throw new Refusal('unauthenticated', t`Sign in first.`);
    exchange.wanted = keys;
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
      else if (!(error instanceof NotFound)) throw error;
    }
  }
  if (!vacancy) throw new NotFound();
  exchange.wanted = vacancy.wanted;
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
