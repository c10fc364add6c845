// Stops the build on a Node that is too old, where the compilers would fail with a stack trace.
// The launcher has the same check, because it cannot import this one and still be parsed by such a Node.
const [major, minor] = process.versions.node.split('.').map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Recension needs Node 20.19 or later, and this is Node ${process.versions.node}.`);
  process.exitCode = 1;
}
