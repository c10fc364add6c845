// A page with nothing built: Koa makes the reads of the store that a page needs, and sends a recorded reply.
// Arguments: the URL of the compiled store's module, the store, and the file with the reply.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import Koa from 'koa';

const [storeModule, location, replyFile] = process.argv.slice(2);
const store = await (await import(storeModule)).openStore(location);
const reply = readFileSync(replyFile);
const pageSize = 25;

const revisions = await store.revisions.find({ where: {}, limit: 1e6 });
const [schema] = await store.schemas.find({ where: {}, limit: 1 });
const starts = revisions.slice(0, -pageSize).flatMap(({ id }, at) => (at % pageSize === 0 ? id : []));
const readEach = (table, ids) => [...new Set(ids)].map((id) => table.get(id));

let turn = 0;
const app = new Koa();
app.silent = true;
app.use(async (ctx) => {
  const where = { schema: schema.id, withdrawn: false };
  const rows = await store.revisions.find({
    where,
    after: [starts[turn++ % starts.length]],
    limit: pageSize + 1,
  });
  await Promise.all([
    ...readEach(
      store.documents,
      rows.map(({ document }) => document),
    ),
    ...readEach(
      store.users,
      rows.map(({ author }) => author),
    ),
    ...readEach(store.schemas, [schema.id]),
    ...readEach(store.roles, schema.roles),
  ]);
  ctx.type = 'json';
  ctx.body = reply;
});
const server = app.listen(0, '127.0.0.1', () => {
  process.stdout.write(`listening on http://127.0.0.1:${server.address().port}/\n`);
});
