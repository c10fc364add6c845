import assert from 'node:assert';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { expand } from '../../../client/core/index.ts';
import { caughtUp, madeUpContent, madeUpSchema } from '../kit/project.ts';
import { begin } from '../kit/requests.ts';
import type { Server } from '../kit/servers.ts';

const recordOf = (number: number) => JSON.stringify({ name: String(number), content: madeUpContent(number) });

function* recordsUpTo(count: number) {
  for (let number = 0; number < count; number++) yield `${recordOf(number)}\n`;
}

/** Imports documents of 2 KB, exports them, and previews a change of their schema. Each step checks its result. */
export async function transferSteps(server: Server, count: number, folder: string) {
  const { admin } = server;
  const file = join(folder, 'documents.jsonl');
  await pipeline(recordsUpTo(count), createWriteStream(file));
  const schema = await admin.follow('schemas').submit({ name: 'imported', content: madeUpSchema });

  const importing =
    (outcome: string, values = {}) =>
    async () => {
      const { target } = (await schema.follow('documents')).form('import')!;
      // Not through `fetch`, which gives up when a reply takes five minutes.
      const outgoing = request(`${target}?${new URLSearchParams(values)}`, {
        method: 'POST',
        headers: { ...admin.headers, 'Content-Type': 'application/jsonl' },
      });
      const [[reply]] = await Promise.all([
        once(outgoing, 'response'),
        pipeline(createReadStream(file), outgoing),
      ]);
      assert.equal((await json(reply))[outcome], count);
      await caughtUp(server);
    };
  return {
    'import, dry run': importing('created', { dryRun: true }),
    import: importing('created'),
    async export() {
      const url = expand(schema.link('export')!, { role: 'reviewer' });
      const input = await begin(url, { ...admin.headers, Accept: 'application/x-ndjson' });
      const names = new Set();
      for await (const line of createInterface({ input })) {
        const { name } = JSON.parse(line);
        assert(line === recordOf(Number(name)) && !names.has(name), `${name} came twice or changed.`);
        names.add(name);
      }
      assert.equal(names.size, count);
    },
    'import again': importing('unchanged'),
    async 'preview a schema'() {
      const { data } = await schema.submit(
        { content: { ...madeUpSchema, required: ['absent'] } },
        { form: 'preview' },
      );
      assert.equal(data.invalid, count * schema.data.roles.length);
    },
  };
}
