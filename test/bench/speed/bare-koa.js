// The yardstick: Koa answering with the content it is given, with no store, checks or links.
import process from 'node:process';
import Koa from 'koa';
import rawBody from 'raw-body';

const [content] = process.argv.slice(2);
const page = `[${Array(25).fill(content).join()}]`;
const app = new Koa();
app.silent = true;
app.use(async (ctx) => {
  ctx.type = 'json';
  ctx.etag = '0';
  if (ctx.method === 'PUT') ctx.body = { length: (await rawBody(ctx.req)).length };
  else ctx.body = ctx.path === '/page' ? page : content;
});
const server = app.listen(0, '127.0.0.1', () => {
  process.stdout.write(`listening on http://127.0.0.1:${server.address().port}\n`);
});
