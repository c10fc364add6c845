// Downloads MongoDB's own build of mongod to where the tests find it, and prints its path.
import { MongoBinary } from 'mongodb-memory-server';

try {
  console.log(await MongoBinary.getPath());
} catch (error) {
  console.error(`No mongod could be downloaded: ${error.message.split('\n')[0]}`);
  console.error(
    'Install MongoDB 6 or later, and put mongod on the PATH or name it in MONGOMS_SYSTEM_BINARY.',
  );
  process.exitCode = 1;
}
