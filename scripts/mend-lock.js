// Puts two facts into package-lock.json that keep a compiler out of an install on Node 22 and later.
// npm obeys them when it reads the file, but may drop them when it writes it, so this runs after each install.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const path = new URL('../package-lock.json', import.meta.url);

if (existsSync(path)) {
  const text = readFileSync(path, 'utf8');
  const lock = JSON.parse(text);
  const { 'node_modules/better-sqlite3': compiled, 'node_modules/better-sqlite3-13': prebuilt } =
    lock.packages;

  // npm skips an optional package whose engines do not match, so version 12 is built only where 13 cannot run.
  if (compiled?.version.startsWith('12.')) compiled.engines = { node: '<22.14' };
  // Version 13 says this in its own package.json. Without it, npm runs node-gyp, which needs Python, make and
  // a download, and then removes the package if that fails.
  if (prebuilt) prebuilt.gypfile = false;

  const mended = `${JSON.stringify(lock, null, 2)}\n`;
  if (mended !== text) writeFileSync(path, mended);
}
