import { z } from 'zod';
import { toRawJson } from '../state.ts';
import type { Bridge } from './bridge.ts';
import { ref } from './reading.ts';

const annotations = {
  readOnlyHint: false,
  destructiveHint: true,
  idempotentHint: false,
  openWorldHint: false,
};

export function addWritingTools({ server, refs, answer }: Bridge): void {
  server.registerTool(
    'submit',
    {
      description:
        "Submits one of a resource's forms. Prefilled fields are sent unless you give them other values.",
      inputSchema: z.object({
        ref,
        form: z.string().default('default'),
        values: z.record(z.string(), z.unknown()).default({}).describe('By field name'),
        json: z
          .record(z.string(), z.string())
          .default({})
          .describe('Fields given as JSON text, which keeps long numbers and the order of keys exact'),
        async: z
          .boolean()
          .default(false)
          .describe('For long work: asks for a 202 at once, whose ref you open again to see how far it is'),
      }),
      annotations,
    },
    ({ ref, form, values, json, async }, { mcpReq: { signal } }) =>
      answer(() => {
        const exactValues = Object.fromEntries(
          Object.entries(json).map(([name, text]) => [name, toRawJson(text)]),
        );
        const headers = async ? { prefer: 'respond-async' } : undefined;
        return refs.getFull(ref).submit({ ...values, ...exactValues }, { form, headers, signal });
      }),
  );

  server.registerTool(
    'send',
    {
      description:
        'Writes to a resource that offers no form for it. PUT, PATCH and DELETE are refused if it has changed since this ref was read.',
      inputSchema: z.object({
        ref,
        method: z.enum(['POST', 'PUT', 'PATCH', 'DELETE']),
        body: z
          .string()
          .optional()
          .describe('JSON text. For PATCH, an array is a JSON Patch and an object a merge patch'),
        type: z.string().optional().describe('A media type, to send the body as it stands'),
      }),
      annotations,
    },
    ({ ref, method, body, type }, { mcpReq: { signal } }) =>
      answer(() =>
        refs
          .getFull(ref)
          .request(method, body === undefined || type ? body : toRawJson(body), { type, signal }),
      ),
  );
}
