// Two editors and a reviewer take a made-up document from `initial` to its final, by links alone.
// Start a server with `npm start`, then run: RECENSION_ADMIN_PASSWORD=… node examples/walk.js
import { Client } from 'recension/client';

const root = process.env.RECENSION_URL ?? 'http://127.0.0.1:3000/';
const password = process.env.RECENSION_ADMIN_PASSWORD;

async function openLine(role) {
  const { data } = await new Client(root).follow('sign-in').submit({ name: role, password });
  const api = new Client(root, { token: data.token });
  const document = api.follow('schemas').find('schema_a').follow('documents').find('foo');
  return document.follow('lines').find(role);
}

const first = await openLine('editor_1');
const initial = await first.follow('revisions').find('initial');
const draft = await initial.submit({ content: { x: 49, y: true }, message: 'Count again' });
await draft.submit({ content: { x: 50, y: true }, final: true });

const second = await openLine('editor_2');
await second.submit({ content: { x: 48, y: true, z: 'checked' }, final: true });

const review = await openLine('reviewer');
const final = await review.follow('merge').submit({ final: true });

for await (const revision of first.follow('revisions').items()) console.log(revision.data.name);
console.log(final.source('/content'));
