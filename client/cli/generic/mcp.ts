import { finished } from 'node:stream/promises';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { createBridge } from '../../mcp/bridge.ts';
import type { Context } from '../context.ts';

export async function mcp(
  context: Context,
  url: string | undefined,
  flags: { readOnly?: boolean },
): Promise<void> {
  const { stdin, stdout } = context.io;
  await createBridge(await context.connect<unknown>(url), flags).connect(
    new StdioServerTransport(stdin, stdout),
  );
  // Wait for the end of input, but do not close the bridge, so that calls in progress are still answered.
  await finished(stdin, { writable: false });
}
