import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import typescript from 'typescript-eslint';

const folders = (...names) => `(^|/)(${names.join('|')})/`;
const databases = '^(mongodb|better-sqlite3)$';
const koa = '^(koa|@koa/|koa-|node:http)';

const restrictImports = (files, patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const explain = (message, regexes) => regexes.map((regex) => ({ regex, message }));

/** Forbids the imports that match any of the patterns, and says why. For each file, only the last list counts. */
const forbid = (files, message, ...patterns) => restrictImports(files, explain(message, patterns));

/** Like `forbid`, and adds what holds for the whole server outside server/cache. */
const forbidOnServer = (files, message, ...patterns) =>
  restrictImports(files, [
    ...explain(message, patterns),
    ...explain('Only bin/ knows both sides.', [own('client', 'bin')]),
    ...explain('Caches have one home: build on server/cache.', ['^lru-cache$']),
  ]);

const own = (...names) => `^\\.\\.?/(.*/)?(${names.join('|')})/`;
const oneWay = 'A request goes one way: http → resources → model → store.';

export default defineConfig(
  { ignores: ['coverage', 'dist'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  { files: ['test/**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['**/*.{js,cjs}'],
    languageOptions: {
      globals: { console: 'readonly', process: 'readonly', setTimeout: 'readonly', URL: 'readonly' },
    },
  },

  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      // `import { type A }` still loads its module, which the cycle rule would overlook. `import type` does not.
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  // JSON nests, so the components that draw it call each other. A cycle that leaves them is still reported outside.
  { files: ['client/web/**/editor/form/{node,group}.tsx'], rules: { 'import-x/no-cycle': 'off' } },

  forbid(
    ['json/**', 'language/**', 'theme/**'],
    'Both sides use this, browsers too.',
    own('server', 'client', 'bin'),
    '^node:',
  ),
  forbid(['client/**'], 'The client reaches the server over HTTP alone.', own('server', 'bin')),
  forbid(
    ['client/core/**'],
    'The core is generic, and runs in browsers too.',
    own('server', 'bin', 'cli', 'mcp', 'web', 'language', 'theme'),
    '^node:',
  ),
  forbidOnServer(['server/**']),
  forbidOnServer(['server/http/**'], oneWay, folders('sqlite', 'mongo'), databases),
  forbidOnServer(['server/formats/**'], oneWay, own('http', 'model', 'store'), databases, koa),
  forbidOnServer(['server/resources/**'], oneWay, own('http', 'formats', 'store'), databases, koa),
  forbidOnServer(
    ['server/framework/**'],
    `Resources are written with the framework, which knows none of them. ${oneWay}`,
    own('http', 'formats', 'resources', 'store'),
    databases,
    koa,
  ),
  forbidOnServer(
    ['server/model/**'],
    oneWay,
    own('http', 'formats', 'resources', 'framework', 'sqlite', 'mongo'),
    databases,
    koa,
  ),
  forbidOnServer(
    ['server/store/**', 'server/validation/**'],
    oneWay,
    own('http', 'formats', 'resources', 'framework', 'model'),
    koa,
  ),
  forbidOnServer(
    ['server/shapes/**'],
    'Every layer uses the shapes, so they import no layer.',
    own('http', 'formats', 'resources', 'framework', 'model', 'store'),
    databases,
    koa,
  ),
  forbid(
    ['server/cache/**'],
    'Every layer uses the caches, so they import no layer.',
    '^\\.\\./(?!\\.\\./(json|language)/)',
    databases,
    koa,
  ),
);
