#!/usr/bin/env node
// An old Node must be able to parse this file, so it has no static import and no top-level await.
const [major, minor] = process.versions.node.split('.').map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Recension needs Node 20.19 or later, and this is Node ${process.versions.node}.`);
  process.exitCode = 1;
} else {
  import('../dist/bin/main.js');
}
