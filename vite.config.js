import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { colours } from './theme/colours.ts';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Expands `@shared-colours;` in a stylesheet to the colours that the explorer uses too. */
const sharedColours = {
  postcssPlugin: 'shared-colours',
  AtRule: { 'shared-colours': (rule) => rule.replaceWith(colours) },
};

export default defineConfig({
  root: here('client/web'),
  // The server decides where the workbench lives, so the build holds no absolute path.
  base: './',
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  css: { postcss: { plugins: [sharedColours] } },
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
