// `npm run bench -- [NAME] [FLAGS]`. Each benchmark is a file here, and lists its flags in its first lines.
import { readdirSync } from 'node:fs';

const names = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.ts') && file !== 'index.ts')
  .map((file) => file.slice(0, -'.ts'.length));
const isNamed = process.argv[2]?.startsWith('-') === false;
const name = isNamed ? process.argv.splice(2, 1)[0]! : 'speed';

// Leaving by `exit` is what ends the programs that were started.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

if (!isNamed && process.env.SHARED_DIR) process.argv.push('--race');
if (names.includes(name)) await import(`./${name}.ts`);
else {
  console.error(`There is no benchmark “${name}”. There are: ${names.join(', ')}.`);
  process.exitCode = 2;
}
