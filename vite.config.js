import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here('client/web'),
  // The server decides where the workbench lives, so the build holds no absolute path.
  base: './',
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  build: {
    outDir: here('dist/web'),
    emptyOutDir: true,
    manifest: 'manifest.json',
    // The server serves one flat folder.
    assetsDir: '',
    // The content security policy refuses data: URIs.
    assetsInlineLimit: 0,
  },
});
