import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler } from '@modelcontextprotocol/server';
import type { Context } from 'koa';
import { type Client, Problem } from '../../core/index.ts';
import { createBridge, maxMessageBytes } from '../bridge.ts';
import type { RefStore } from '../ref-store.ts';
import { Callers } from './callers.ts';
import { metadataUrlOf } from './metadata.ts';

const limits = { maxRequestBodySize: maxMessageBytes };

/** The body of an HTTP error, in the shape that the SDK gives its own. */
export const errorBody = (message: string): object => ({
  jsonrpc: '2.0',
  id: null,
  error: { code: -32000, message },
});

/** A 401 that leads a host to the metadata (RFC 9728 §5.1). A missing token gets no error code (RFC 6750 §3.1). */
function challenge(resource: URL, hasToken: boolean): Response {
  const header = `Bearer resource_metadata="${metadataUrlOf(resource)}"${hasToken ? ', error="invalid_token"' : ''}`;
  const message = hasToken
    ? 'The API refused this token.'
    : 'Send your own token as "Authorization: Bearer …".';
  return Response.json(errorBody(message), { status: 401, headers: { 'www-authenticate': header } });
}

/** Answers one MCP request. Resolves to undefined if the API refused the token on the way. */
async function exchange(
  request: Request,
  api: Client<unknown>,
  options: { refs: RefStore; readOnly?: boolean },
): Promise<Response | undefined> {
  const seen = { isLegacy: false, isRefused: false };
  const onProblem = ({ status }: Problem) => (seen.isRefused ||= status === 401);
  const handler = createMcpHandler(({ era }) => {
    seen.isLegacy = era === 'legacy';
    return createBridge(api, { ...options, onProblem });
  }, limits);
  let response = await handler.fetch(request);
  // For hosts on a 2025 protocol the SDK starts its reply before the tool has run. Wait, as it may become a 401.
  if (seen.isLegacy && response.body) response = new Response(await response.arrayBuffer(), response);
  return seen.isRefused ? undefined : response;
}

/** Makes the MCP endpoint. It acts on the API with each caller's own token, and only once the API takes that. */
export function mcpEndpoint(
  anonymous: Client<unknown>,
  { readOnly }: { readOnly?: boolean },
): (ctx: Context, resource: URL) => Promise<void> {
  const callers = new Callers();

  const isAccepted = (api: Client<unknown>) =>
    api.root().then(
      () => true,
      (error: unknown) => {
        if (error instanceof Problem && error.status === 401) return false;
        throw error;
      },
    );

  return async (ctx, resource) => {
    const [, token] = /^Bearer +([!-~]+)$/i.exec(ctx.get('Authorization')) ?? [];
    const api = anonymous.with({ token });
    // Ask before the body is read, and on every request: a revoked token must not reach its refs either.
    if (token === undefined || !(await isAccepted(api))) {
      ctx.body = challenge(resource, token !== undefined);
      return;
    }
    const fetch = async (request: Request) =>
      (await callers.withRefs(token, (refs) => exchange(request, api, { refs, readOnly }))) ??
      challenge(resource, true);
    ctx.respond = false;
    await toNodeHandler({ fetch }, limits)(ctx.req, ctx.res);
  };
}
