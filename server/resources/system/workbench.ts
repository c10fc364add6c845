import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { t } from '../../../language/phrase.ts';
import { NotFoundError, ApiError } from '../../model/errors.ts';
import { fixedKey } from '../../model/entity.ts';
import { originsIn } from '../../model/origins.ts';
import type { RequestContext } from '../../framework/context.ts';
import { resource, type Subject, topLevel, type ResponseBody } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

/**
 * The built workbench, in `dist/web`. The relative path depends on whether this file runs as source or from `dist`.
 */
const folder = new URL(
  import.meta.url.endsWith('.ts') ? '../../../dist/web/' : '../../../web/',
  import.meta.url,
);

const mediaTypes = new Map([
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
]);

const contentSecurityPolicy = (mediaOrigins: string[]) =>
  [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    ["img-src 'self'", ...mediaOrigins].join(' '),
    `media-src ${mediaOrigins.join(' ') || "'none'"}`,
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');

async function builtFiles(): Promise<string[]> {
  try {
    return await readdir(folder);
  } catch (error) {
    if (error instanceof Error && 'code' in error && error.code === 'ENOENT') return [];
    throw error;
  }
}

async function page(_: Subject, { session }: RequestContext): Promise<ResponseBody> {
  if (!(await builtFiles()).includes('index.html')) {
    throw new ApiError('unavailable', t`The workbench has not been built. Run “npm run build”, then reload.`);
  }
  const origins = originsIn(session.settings.mediaOrigins);
  const html = await readFile(new URL('index.html', folder), 'utf8');
  return {
    // A script cannot read its page's policy, so the page repeats the origins. That also changes its ETag with them.
    body: html.replace('</head>', `<meta name="media-origins" content="${origins.join(' ')}" /></head>`),
    headers: { 'Content-Security-Policy': contentSecurityPolicy(origins), 'Referrer-Policy': 'same-origin' },
  };
}

async function file({ name }: { name: string }): Promise<ResponseBody> {
  return {
    body: await readFile(new URL(name, folder)),
    headers: {
      'Content-Type': `${mediaTypes.get(extname(name))}; charset=utf-8`,
      // File names contain a content hash, so each file can be cached as immutable (RFC 8246).
      'Cache-Control': 'public, max-age=31536000, immutable',
      Vary: 'Accept-Encoding',
    },
  };
}

const workbench = resource('workbench', {
  title: t`Workbench`,
  about: `The web app for editors and reviewers. To open a resource in it, add \`#/open/\` and the resource's
percent-encoded \`self\` URI.`,
  relations: { workbench: 'The web app for editors and reviewers, to be opened in a browser.' },
  isPublic: true,
  load: () => topLevel,
  summary: () => ({ links: { up: to('root') } }),
  writers: { 'text/html': page },
  ownTypes: 'first',
  extends: {
    root: () => ({ links: { 'rec:workbench': to('workbench', undefined, { type: 'text/html' }) } }),
  },
});

const asset = resource<Subject & { name: string }>('asset', {
  title: t`Workbench file`,
  about: 'A script, style sheet or image of the workbench.',
  isPublic: true,
  async load({ params: { file: name = '' } }) {
    // Serving only names that the folder lists rules out path traversal.
    if (!mediaTypes.has(extname(name)) || !(await builtFiles()).includes(name)) throw new NotFoundError();
    return { keys: { file: fixedKey(name) }, name };
  },
  summary: () => ({ links: { up: to('workbench') } }),
  writers: Object.fromEntries([...mediaTypes.values()].map((mediaType) => [mediaType, file])),
  ownTypes: 'only',
});

export default [workbench, asset];
