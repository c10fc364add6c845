// The most that any way of building replies could reach: Koa asks the store what each job needs, and sends a recorded reply.
// It checks no rights, validates nothing, and leaves a save out of the log and the search index.
// Arguments: the URL of the compiled `server` folder, the store, and the folder with the recorded replies.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import Koa from 'koa';
import rawBody from 'raw-body';

const [compiled, location, folder] = process.argv.slice(2);
const { lockstep } = await import(`${compiled}/http/lockstep.js`);
const { lineId, newId } = await import(`${compiled}/model/ids.js`);
const store = await (await import(`${compiled}/store/open.js`)).openStore(location);

const pageSize = 25;
const revisions = await store.revisions.find({ where: {}, limit: 1e6 });
const [schema] = await store.schemas.find({ where: {}, limit: 1 });
const lines = revisions
  .filter(({ number }) => number === 1)
  .map((row) => ({ row, siblings: schema.roles.map((role) => lineId(row.document, role)) }));

const readEach = (table, ids) => [...new Set(ids)].map((id) => table.get(id));
const readSchema = () => [store.schemas.get(schema.id), ...readEach(store.roles, schema.roles)];
const readDocument = ({ row, siblings }) => [
  store.documents.get(row.document),
  ...siblings.map(store.head),
  ...readSchema(),
];

const jobs = {
  async reads(_, index) {
    const { author, parent } = await store.revisions.get(lines[index].row.id);
    await Promise.all([store.users.get(author), store.revisions.get(parent), ...readDocument(lines[index])]);
  },

  async pages(_, index) {
    const [where, after] = [{ schema: schema.id, withdrawn: false }, [revisions[index * pageSize].id]];
    const rows = await store.revisions.find({ where, after, limit: pageSize + 1 });
    const [documents, authors] = ['document', 'author'].map((field) => rows.map((row) => row[field]));
    await Promise.all([
      ...readEach(store.documents, documents),
      ...readEach(store.users, authors),
      ...readSchema(),
    ]);
  },

  async saves(ctx, index) {
    ctx.etag = 'any';
    if (ctx.method !== 'PUT') return;
    const line = lines[index];
    const [content, ...rows] = await Promise.all([rawBody(ctx.req, 'utf8'), ...readDocument(line)]);
    const head = rows.find((row) => row?.line === line.row.line);
    const next = { ...head, id: newId(), number: head.number + 1, parent: head.id };
    if ((await store.revisions.insert(next, content)) !== 'written') ctx.throw(409);
  },
};
const replies = new Map(Object.keys(jobs).map((job) => [job, readFileSync(join(folder, `${job}.json`))]));

const app = new Koa();
app.silent = true;
app.use(lockstep()).use(async (ctx) => {
  const [, job, index] = ctx.path.split('/');
  await jobs[job](ctx, Number(index));
  ctx.type = 'json';
  ctx.body = replies.get(job);
});
const server = app.listen(0, '127.0.0.1', () => {
  process.stdout.write(`listening on http://127.0.0.1:${server.address().port}\n`);
});
