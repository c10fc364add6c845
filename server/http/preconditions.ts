// Conditional requests (RFC 9110 §13). No reply has `Last-Modified`, so the two conditions on dates are ignored.
import { t } from '../../language/phrase.ts';
import { idsInTarget, targetFieldName } from '../framework/form-target.ts';
import type { Resource, Subject } from '../framework/resource.ts';
import type { Keys } from '../model/entity.ts';
import { ApiError } from '../model/errors.ts';
import { editionsIn, hasSameVersion, hasTagOfType, matchingTag } from './entity-tags.ts';
import type { Exchange } from './exchange.ts';
import { offersOf } from './negotiation.ts';
import { currentTag } from './respond.ts';

const hasChanged = () =>
  new ApiError('precondition-failed', t`This has changed since you read it. Read it again.`);

const alreadyExists = () => new ApiError('precondition-failed', t`This already exists.`);

/** Turns a read's response into a 412 or a 304, if its conditions say so. */
export function applyToRead({ ctx }: Exchange): void {
  if (ctx.status !== 200) return;
  const [ifMatch, ifNoneMatch] = [ctx.get('If-Match'), ctx.get('If-None-Match')];
  const { etag } = ctx.response;
  if (ifMatch && ifMatch !== '*' && !(etag && hasSameVersion(ifMatch, etag))) throw hasChanged();
  const matched = ifNoneMatch && etag && matchingTag(ifNoneMatch, etag);
  if (matched) ctx.set('ETag', matched);
  if (matched || ifNoneMatch === '*') ctx.status = 304;
}

/** Whether a header has a tag of the subject as it is now. Without an edition, only building the body again can tell. */
async function hasCurrentTag(header: string, exchange: Exchange, resource: Resource, subject: Subject) {
  if (resource.edition)
    return editionsIn(header, subject.keys, { isSave: false }).includes(String(resource.edition(subject)));
  for (const offer of offersOf(resource).filter(({ mediaType }) => hasTagOfType(header, mediaType))) {
    const tag = await currentTag(exchange, resource, subject, offer);
    if (tag && matchingTag(header, tag)) return true;
  }
  return false;
}

/** Whether `If-Match` is left to the handler, which can offer a merge, and can tell a retry from a stale write. */
function handlerChecks({ ctx, session }: Exchange, { checksIfMatch }: Resource, isAction: boolean): boolean {
  if (!checksIfMatch || (isAction && !session.idempotency)) return false;
  return ctx.method !== 'DELETE' || checksIfMatch === 'always';
}

/**
 * Checks a write's conditions, in the order of §13.2.2. The exchange that it returns has the editions that `If-Match`
 * names, for the model to check again as it commits.
 */
export async function checkWrite(
  exchange: Exchange,
  resource: Resource,
  subject: Subject,
  { isAction }: { isAction: boolean },
): Promise<Exchange> {
  const [ifMatch, ifNoneMatch] = [exchange.header('If-Match'), exchange.header('If-None-Match')];
  let editions: string[] | undefined;
  // `*` holds, since the subject exists. It names no edition, and so is no precondition of a save.
  if (ifMatch !== undefined && ifMatch !== '*') {
    const isSave = handlerChecks(exchange, resource, isAction);
    editions = editionsIn(ifMatch, subject.keys, { isSave });
    const holds = isSave ? editions.length > 0 : await hasCurrentTag(ifMatch, exchange, resource, subject);
    if (!holds) throw hasChanged();
  }
  if (ifNoneMatch === '*' && !(await resource.isPlaceholder?.(subject, exchange))) throw alreadyExists();
  if (ifNoneMatch !== undefined && (await hasCurrentTag(ifNoneMatch, exchange, resource, subject)))
    throw new ApiError('precondition-failed', t`This still has a tag that If-None-Match names.`);
  return editions && resource.edition ? exchange.with({ ifMatch: editions }) : exchange;
}

/**
 * Prepares a PUT on something absent. `If-Match` then holds only as the head of a save, and `*` not at all. The
 * handler refuses it, after the checks of rights whose errors come first (§13.2.1).
 */
export function checkCreation(exchange: Exchange): Exchange {
  const ifMatch = exchange.header('If-Match');
  if (ifMatch === undefined) return exchange;
  const heads = editionsIn(ifMatch, {}, { isSave: true });
  if (exchange.onlyIfAbsent && heads.length === 0) throw hasChanged();
  return exchange.with({ ifMatch: heads });
}

/** Something withdrawn has no representation, so `If-Match` cannot hold for restoring it. */
export function checkRestoring(exchange: Exchange): void {
  if (exchange.header('If-Match') !== undefined) throw hasChanged();
}

/** A body that is no form has no target in it. Whether that is an error is for the handler to say. */
function ignoreIfNoForm(error: unknown): undefined {
  if (error instanceof ApiError && ['unsupported-media-type', 'invalid'].includes(error.code))
    return undefined;
  throw error;
}

/** Refuses a form that was made for something else, whose name the subject with these keys has taken since. */
export async function checkFormTarget({ query, body }: Exchange, keys: Keys): Promise<void> {
  const input = await body.input().catch(ignoreIfNoForm);
  // HAL-FORMS puts the fields of a DELETE in the query.
  const sent = [query.text(targetFieldName), input?.text(targetFieldName)].flatMap(idsInTarget);
  if (sent.every((id) => Object.values(keys).some((key) => key?.id === id))) return;
  throw new ApiError(
    'precondition-failed',
    t`This form was made for something else, which had this name before. Nothing was changed.`,
  );
}
