import { formVariables, pageAt } from '../formats/explorer/addresses.ts';
import type { Reply } from '../resources/kit/replies.ts';
import type { Exchange } from './exchange.ts';

const overrides = ['PUT', 'PATCH', 'DELETE'] as const;

/** Lets an HTML form stand for a method that it cannot send. Only a POST may, so a link never changes anything. */
export function overrideMethod({ ctx, query }: Exchange): void {
  if (ctx.method === 'POST') ctx.method = query.choice(formVariables.method, overrides) ?? 'POST';
}

/** Where a browser goes after a write, so that a reload repeats nothing. Nowhere, if it would miss part of the reply. */
export function pageAfter(exchange: Exchange, { item, state = {} }: Reply): string | undefined {
  if (item && Object.values(state).some((value) => value !== undefined)) return undefined;
  const ownPage = (variable: string) => {
    const uri = exchange.query.text(variable);
    return uri?.startsWith(`${exchange.base}/`) ? new URL(uri).href : undefined;
  };
  const uri = ownPage(formVariables.next) ?? (item && exchange.href(item)) ?? ownPage(formVariables.page);
  return pageAt(exchange, uri);
}
