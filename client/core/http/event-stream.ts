/** The fields of one block of an event stream. A block may hold an id alone, to mark where to resume. */
interface Block {
  event?: string;
  data?: string;
  id?: string;
  retry?: string;
}

/** Yields the lines of a stream. A read error just ends it, because the caller reconnects in either case. */
async function* linesOf(body: NonNullable<Response['body']>): AsyncGenerator<string, void> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  let endedInReturn = false;
  try {
    for (;;) {
      const chunk = (await reader.read().catch(() => undefined))?.value;
      if (chunk === undefined) return;
      // A CRLF may be split between two chunks.
      const lines = chunk.slice(endedInReturn && chunk.startsWith('\n') ? 1 : 0).split(/\r\n?|\n/);
      endedInReturn = chunk.endsWith('\r');
      lines[0] = unfinished + String(lines[0]);
      unfinished = lines.pop() ?? '';
      yield* lines;
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/**
 * Parses an event stream (HTML §9.2.6). `eventsource-parser` is not used because it drops an id that comes
 * without data, and resuming needs that id.
 */
export async function* blocksOf(body: NonNullable<Response['body']>): AsyncGenerator<Block, void> {
  let block: Block = {};
  for await (const line of linesOf(body)) {
    const [, field, value = ''] = /^([^:]*):? ?(.*)/s.exec(line) ?? [];
    if (field === 'data') block.data = block.data === undefined ? value : `${block.data}\n${value}`;
    if (field === 'event' || field === 'retry') block[field] = value;
    if (field === 'id' && !value.includes('\0')) block.id = value;
    if (line) continue;
    yield block;
    block = {};
  }
}
