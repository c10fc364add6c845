import { setTimeout as wait } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { fillForm } from '../../../client/core/index.ts';
import { begin } from '../../support/http.ts';
import { lineOf, startExample, startWorld } from '../../support/world.ts';

it.each([0, 5000])('finishes the save of a client who has hung up, given %i ms of grace', async (grace) => {
  const world = await startExample();
  const form = (await lineOf(world.editor1, 'editor_1')).form();
  const headers = { 'Content-Type': 'application/json' };
  const { outgoing, reply } = begin(world.editor1, form.target, { method: 'POST', headers });

  // The real insert is held back until the client has gone and the server has begun to close.
  const { revisions } = world.server.workspace.store;
  const insert = revisions.insert.bind(revisions);
  const closed = new Promise((resolve) => {
    vi.spyOn(revisions, 'insert').mockImplementationOnce(async (...row) => {
      outgoing.destroy();
      await reply.catch(() => wait(20));
      resolve(world.server.close(grace));
      await wait(200);
      return insert(...row);
    });
  });
  outgoing.end(JSON.stringify(fillForm(form, { content: { x: 1, y: false } })));
  await closed;

  const { admin } = await startWorld({ store: world.store });
  expect((await lineOf(admin, 'editor_1')).data.content).toEqual({ x: 1, y: false });
});
