// Serves the made-up project on a throwaway mongod, for a machine that has no MongoDB of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { MongoMemoryServer } from 'mongodb-memory-server';

process.env.MONGOMS_SYSTEM_BINARY_VERSION_CHECK ??= 'false';
const mongod = await MongoMemoryServer.create({ instance: { storageEngine: 'wiredTiger' } }).catch(
  (error) => {
    console.error(`No mongod could be started: ${error.message.split('\n')[0]}`);
    console.error(
      'Set MONGOMS_SYSTEM_BINARY to the path of one, or run: npm start -- --store mongodb://HOST/recension',
    );
    process.exit(1);
  },
);

const command = fileURLToPath(new URL('../bin/recension.js', import.meta.url));
const flags = ['--demo', '--store', mongod.getUri('recension'), ...process.argv.slice(2)];
const server = spawn(process.execPath, [command, 'serve', ...flags], { stdio: 'inherit' });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill(signal));
[process.exitCode] = await once(server, 'exit');
await mongod.stop();
