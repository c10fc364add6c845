import { z } from 'zod';
import { NotOffered } from '../core/index.ts';
import type { Bridge } from './bridge.ts';
import { excerpt } from './excerpt.ts';
import { findOne } from './find.ts';

export const ref = z.string().describe('A ref from an earlier reply, such as r3');

const annotations = { readOnlyHint: true, openWorldHint: false };

export function addReadingTools({ server, api, refs, answer }: Bridge): void {
  server.registerTool(
    'open',
    {
      description: "Opens the API's root. With a ref, reads that resource again, whole and as it is now.",
      inputSchema: z.object({ ref: ref.optional() }),
      annotations,
    },
    (input, { mcpReq: { signal } }) =>
      answer(() => (input.ref ? refs.get(input.ref).refresh({ signal }) : api.root({ signal }))),
  );

  server.registerTool(
    'follow',
    {
      description: 'Follows a link of a resource.',
      inputSchema: z.object({
        ref,
        rel: z.string().describe('The relation, with or without its prefix'),
        name: z.string().optional().describe('Picks among several links of the relation'),
        variables: z
          .record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]))
          .optional()
          .describe("Values for the link's variables"),
      }),
      annotations,
    },
    ({ ref, rel, name, variables }, { mcpReq: { signal } }) =>
      answer(() => refs.get(ref).follow(rel, { name, variables, signal })),
  );

  server.registerTool(
    'find',
    {
      description:
        'Opens the item of this name in a collection, whichever page it is on. If several have the name, lists them.',
      inputSchema: z.object({ ref, name: z.string() }),
      annotations,
    },
    ({ ref, name }, { mcpReq: { signal } }) => answer(() => findOne({ api, refs }, ref, name, signal)),
  );

  server.registerTool(
    'read',
    {
      description: "Gives a part of a resource's data exactly, in pages if it is long.",
      inputSchema: z.object({
        ref,
        pointer: z.string().default('').describe('A JSON Pointer into the data, such as /content/rows/0'),
        offset: z.number().int().min(0).default(0).describe('The character to start at'),
      }),
      annotations,
    },
    ({ ref, pointer, offset }) => answer(() => excerpt(refs.get(ref), pointer, offset)),
  );

  server.registerTool(
    'explain',
    {
      description: "Reads the documentation of one of a resource's relations.",
      inputSchema: z.object({ ref, rel: z.string() }),
      annotations,
    },
    ({ ref, rel }, { mcpReq: { signal } }) =>
      answer(() => {
        const resource = refs.get(ref);
        if (!resource.has(rel)) throw new NotOffered('link', rel, resource.relations, resource.url);
        const uri = resource.relationUri(rel);
        if (uri) return api.open(uri, { signal });
        const { title = rel } = resource.link(rel) ?? {};
        return `This relation has no page of its own; standard ones are defined in IANA's registry. Its link is titled ${JSON.stringify(title)}. The "profile" link of the resource may say more.`;
      }),
  );
}
