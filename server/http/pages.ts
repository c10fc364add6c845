import { formParams, explorerUri } from '../formats/explorer/addresses.ts';
import { ifPresent } from '../model/errors.ts';
import type { Reply } from '../framework/replies.ts';
import type { Exchange } from './exchange.ts';
import { loadRepresentation } from './subrequests.ts';

const overrides = ['PUT', 'PATCH', 'DELETE'] as const;

/** Lets an HTML form stand for a method that it cannot send. Only a POST may, so a link never changes anything. */
export function overrideMethod({ ctx, query }: Exchange): void {
  if (ctx.method === 'POST') ctx.method = query.choice(formParams.method, overrides) ?? 'POST';
}

/**
 * Where to redirect a browser after a write (Post/Redirect/Get). There is no redirect when the reply holds
 * something that a read would not show, such as a new token or a preview.
 */
export async function pageAfter(
  exchange: Exchange,
  { item, view, state = {} }: Reply,
): Promise<string | undefined> {
  if (item && (view === 'summary' || Object.values(state).some((value) => value !== undefined)))
    return undefined;
  const ownPage = (variable: string) => {
    const uri = exchange.query.text(variable);
    return uri?.startsWith(`${exchange.base}/`) ? new URL(uri).href : undefined;
  };
  const next = ownPage(formParams.next) ?? (item && exchange.href(item));
  if (next !== undefined) return explorerUri(exchange, next);
  // The write may have removed the page that it was sent from.
  const page = ownPage(formParams.page);
  return explorerUri(
    exchange,
    page !== undefined && (await ifPresent(loadRepresentation(exchange, page))) ? page : undefined,
  );
}
