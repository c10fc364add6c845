import { createRequire } from 'node:module';
import type BetterSqlite from 'better-sqlite3';
import { StoreError } from '../store.ts';

const require = createRequire(import.meta.url);

/**
 * better-sqlite3 13 brings its binaries along, but crashes the process without Node-API 10, which came with
 * Node 22.14. Version 12 is compiled as it is installed. Both are optional, so either may be missing.
 */
const canRunPrebuilt = Number(process.versions.napi) >= 10;

function load(name: string): typeof BetterSqlite {
  const { version } = require(`${name}/package.json`) as { version: string };
  if (parseInt(version) >= 13 && !canRunPrebuilt) throw new Error(`Version ${version} needs Node-API 10.`);
  const Driver = require(name) as typeof BetterSqlite;
  // The binary is loaded with the first database, so only that shows whether it was built, and for this Node.
  new Driver(':memory:').close();
  return Driver;
}

function loadDriver(): typeof BetterSqlite {
  const failures: unknown[] = [];
  for (const name of ['better-sqlite3-13', 'better-sqlite3']) {
    try {
      return load(name);
    } catch (error) {
      failures.push(error);
    }
  }
  const remedy = canRunPrebuilt
    ? 'Install again with “npm install --include=optional --ignore-scripts”'
    : 'Install again on Node 22.14 or later, or on Node 20 with Python, make and a C++ compiler';
  throw new StoreError(
    'unusable',
    `SQLite’s driver, better-sqlite3, is not installed for Node ${process.versions.node}. ${remedy}, or use a mongodb:// store.`,
    { cause: new AggregateError(failures) },
  );
}

/** The driver that runs on this Node. If there is none, importing this file throws a `StoreError`. */
export const Database: typeof BetterSqlite = loadDriver();
export type Database = BetterSqlite.Database;
