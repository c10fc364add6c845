/** Prints the size of each HAL client as a browser gets it. Run: npx tsx test/bench/client-size.ts */
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const limit = 14_000;
const ours = fileURLToPath(new URL('../../client/core/index.ts', import.meta.url));

const entries = {
  'recension/client': `import * as client from ${JSON.stringify(ours)}; globalThis.kept = client;`,
  ketting: `import * as client from 'ketting'; globalThis.kept = client;`,
  'traverson + traverson-hal': `import a from 'traverson'; import b from 'traverson-hal'; globalThis.kept = [a, b];`,
};

async function measure(source: string) {
  const result = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? '\0entry' : undefined),
        load: (id) => (id === '\0entry' ? source : undefined),
      },
    ],
    build: { write: false, modulePreload: false, rolldownOptions: { input: 'entry' } },
  });
  const files = [result].flat().flatMap((bundle) => ('output' in bundle ? bundle.output : []));
  const code = files.map((file) => (file.type === 'chunk' ? file.code : '')).join('');
  return { minified: Buffer.byteLength(code), gzipped: gzipSync(code).length };
}

const sizes: Record<string, { minified: number; gzipped: number }> = {};
for (const [name, source] of Object.entries(entries)) sizes[name] = await measure(source);
console.table(sizes);

if (sizes['recension/client']!.gzipped >= limit) {
  console.error(`The client must stay under ${limit} bytes gzipped.`);
  process.exitCode = 1;
}
