import { beforeAll, describe, expect, it } from 'vitest';
import { problemOf, startWorld } from '../../support/world.ts';

describe('the setting mediaOrigins', () => {
  let world;
  beforeAll(async () => {
    world = await startWorld();
  });
  const set = async (mediaOrigins) => (await world.admin.follow('settings')).patch({ mediaOrigins });

  it('holds each origin once, as browsers spell it, and none by default', async () => {
    const { data } = await set('HTTPS://Media.example:443/, http://bücher.example:81\nhttps://media.example');
    expect(data.mediaOrigins).toBe('https://media.example http://xn--bcher-kva.example:81');
    expect((await set('')).data.mediaOrigins).toBe('');
  });

  it.each([
    'media.example',
    'https://media.example/pictures',
    'https://*.example',
    'https://user@media.example',
    'https://media.example;script-src',
    'https://media.example"',
    'ftp://media.example',
    'data:',
  ])('refuses %s by name', async (wrong) => {
    const problem = await problemOf(set(`https://good.example ${wrong}`));
    expect(problem.status).toBe(422);
    expect(problem.detail).toContain(wrong);
  });

  it('refuses what is not one text, and a list too long for a header', async () => {
    const many = [...Array(100).keys()].map((n) => `https://media${n}.example`);
    for (const wrong of [many, many.join(' '), 7]) expect((await problemOf(set(wrong))).status).toBe(422);
  });
});
