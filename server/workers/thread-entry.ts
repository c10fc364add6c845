const runsFromSource = import.meta.url.endsWith('.ts');

/** The compiler rewrites `.ts` in imports, but not in a `new URL('./jobs.ts', import.meta.url)`. */
export function withOwnExtension(url: URL): URL {
  return runsFromSource ? url : new URL(url.href.replace(/\.ts$/, '.js'));
}

/** The flags with which a thread can load the server's modules. */
export const threadExecArgv = runsFromSource
  ? ['--import', new URL('./load-typescript.js', import.meta.url).href]
  : [];
