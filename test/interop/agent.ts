import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { createBridge } from '../../client/mcp/bridge.ts';

/** The MCP SDK's client, which knows of the API only what the tools' replies say. */
export async function agentOver(transport, client = new Client({ name: 'test', version: '0' })) {
  await client.connect(transport);

  async function attempt(name, input = {}) {
    const { content, isError = false } = await client.callTool({ name, arguments: input });
    const [{ text }] = content;
    const data = /^data: (.*)$/m.exec(text)?.[1];
    const items = [...text.matchAll(/^ {2}(r\d+) /gm)].map(([, ref]) => ref);
    return { text, isError, ref: /^r\d+/.exec(text)?.[0], data: data && JSON.parse(data), items };
  }

  async function call(name, input) {
    const reply = await attempt(name, input);
    if (reply.isError) throw new Error(reply.text);
    return reply;
  }

  /** From the root: a relation, or `:name` for an item. */
  async function walk(...steps) {
    let reply = await call('open');
    for (const step of steps) {
      const { ref } = reply;
      reply = await (step.startsWith(':')
        ? call('find', { ref, name: step.slice(1) })
        : call('follow', { ref, rel: step }));
    }
    return reply;
  }
  return { client, attempt, call, walk };
}

export async function agentFor(api, options) {
  const [ours, theirs] = InMemoryTransport.createLinkedPair();
  await createBridge(api, options).connect(ours);
  return agentOver(theirs);
}
