import { dirname, join } from 'node:path';
import { cp } from 'node:fs/promises';
import { randomUUID } from 'node:crypto';
import { expect, it, onTestFinished, vi } from 'vitest';
import { RawJson } from '../../client/core/index.ts';
import { freePort } from '../support/ports.ts';
import { compiledCommand, launchProgram } from '../support/process.ts';
import { addDocument, lineOf, startWorld } from '../support/world.ts';

const soon = (check) => vi.waitFor(check, { timeout: 45_000, interval: 20 });

it('keeps a configuration level, and goes on with its last copy while the server is down', async () => {
  const port = await freePort();
  const world = await startWorld({ port });
  await world.admin.follow('roles').submit({ name: 'app' });
  const schema = await world.addSchema('schema_a', {}, { readers: ['app'] });
  const { token } = await world.addUser('app', [schema, 'app']);
  async function publish(owner, name, content) {
    await addDocument(owner.admin.follow('schemas').find('schema_a'), name, {});
    return lineOf(owner.admin, 'reviewer', name).submit({ content, final: true });
  }
  const first = await publish(world, 'first', 1);

  // Inside the compiled package, the example finds `recension/client` by the package's own name.
  const script = join(dirname(await compiledCommand()), `${randomUUID()}.js`);
  await cp(new URL('../../examples/follow-config.js', import.meta.url), script);
  function startApp() {
    const env = { RECENSION_URL: world.url, RECENSION_TOKEN: token, POLL_INTERVAL: '100' };
    const app = launchProgram(process.execPath, [script, 'schema_a', `${script}on`], env);
    onTestFinished(() => app.kill());
    const shows = (text) => soon(() => expect(app.output.stdout.trim().split('\n').at(-1)).toBe(text));
    return { ...app, shows };
  }

  const app = startApp();
  await app.shows('{"first":1}');
  await publish(world, 'second', new RawJson('1.10'));
  await app.shows('{"first":1,"second":1.10}');
  await first.follow('document').submit({}, { form: 'purge' });
  await app.shows('{"second":1.10}');

  await world.close();
  await soon(() => expect(app.output.stderr).toContain('Going on with the last copy'));
  await app.kill();
  const restarted = startApp();
  await restarted.shows('{"second":1.10}');

  await publish(await startWorld({ store: world.store, port }), 'third', 3);
  await restarted.shows('{"second":1.10,"third":3}');
});
