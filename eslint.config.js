import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const folders = (...names) => `(^|/)(${names.join('|')})/`;
const databases = '^(mongodb|better-sqlite3)$';
const koa = '^(koa|@koa/|koa-|node:http)';

/** Forbids the imports that match any of the patterns, and says why. */
const forbid = (files, message, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: patterns.map((regex) => ({ regex, message })) }] },
});

const own = (...names) => `^\\.\\.?/(.*/)?(${names.join('|')})/`;
const oneWay = 'A request goes one way: http → resources → model → store.';

export default defineConfig(
  { ignores: ['dist'] },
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
    files: ['**/*.js'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },

  forbid(
    ['json/**', 'language/**'],
    'Both sides use this, browsers too.',
    own('server', 'client', 'bin'),
    '^node:',
  ),
  forbid(['client/**'], 'The client reaches the server over HTTP alone.', own('server', 'bin')),
  forbid(
    ['client/core/**'],
    'The core is generic, and runs in browsers too.',
    own('server', 'bin', 'cli', 'mcp', 'web', 'language'),
    '^node:',
  ),
  forbid(['server/**'], 'Only bin/ knows both sides.', own('client', 'bin')),
  forbid(['server/http/**'], oneWay, own('client', 'bin'), folders('sqlite', 'mongo'), databases),
  forbid(['server/formats/**'], oneWay, own('client', 'bin', 'http', 'model', 'store'), databases, koa),
  forbid(['server/resources/**'], oneWay, own('client', 'bin', 'http', 'formats', 'store'), databases, koa),
  forbid(
    ['server/model/**'],
    oneWay,
    own('client', 'bin', 'http', 'formats', 'resources', 'sqlite', 'mongo'),
    databases,
    koa,
  ),
  forbid(
    ['server/store/**', 'server/validation/**'],
    oneWay,
    own('client', 'bin', 'http', 'formats', 'resources', 'model'),
    koa,
  ),
);
