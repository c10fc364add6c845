import { expect, it, vi } from 'vitest';
import { addDocument, startWorld } from '../support/world.ts';

it('a final is published when its retry is answered, though the first attempt got no further than its commit', async () => {
  const world = await startWorld();
  const schema = await world.addSchema('settings');
  const line = await (await addDocument(schema, 'checkout', 1)).follow('lines').find('reviewer');
  const finalise = () => line.submit({ content: 2, final: true }, { headers: { 'Idempotency-Key': 'once' } });
  const { outbox } = world.server.workspace;
  await outbox.flush();

  // A process that dies after the commit relays nothing.
  vi.spyOn(outbox, 'wake').mockReturnValue();
  vi.spyOn(outbox, 'flushForRead').mockResolvedValueOnce(true);
  const first = await finalise();

  expect((await finalise()).data.id).toBe(first.data.id);
  expect((await schema.follow('published').find('checkout')).data.content).toBe(2);
});
