// A process that opens the store it is given, adds roles for ever, and prints the name of each that was written.
import { openStore } from '../../../server/store/open.ts';
import { role } from './rows.ts';

console.log('opening');
const store = await openStore(process.argv[2]);
for (let number = 0; ; number++) {
  const name = `${process.pid} ${number}`;
  if ((await store.roles.insert(role({ id: name, name }))) === 'written') console.log(name);
}
