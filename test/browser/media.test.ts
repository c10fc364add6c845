import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { addDocument, startWorld } from '../support/world.ts';
import { eventually, hashOf, useWorkbench } from './support.ts';

const picture =
  '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="60"><circle cx="30" cy="30" r="28" fill="teal"/></svg>';

/** A second of silence, as a WAV file of 8,000 one-byte samples. */
const silence = Buffer.concat([
  Buffer.from('52494646641f000057415645666d74201000000001000100401f0000401f000001000800', 'hex'),
  Buffer.from('64617461401f0000', 'hex'),
  Buffer.alloc(8000, 128),
]);

async function serveMedia() {
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push({ url, referer: headers.referer });
    const isAudio = url.endsWith('.wav');
    response.setHeader('Content-Type', isAudio ? 'audio/wav' : 'image/svg+xml');
    response.end(isAudio ? silence : picture);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

describeInBrowser('images and audio', () => {
  const visit = useWorkbench();

  test('load only from listed origins, and are links otherwise', async () => {
    const [world, listed, other] = await Promise.all([startWorld(), serveMedia(), serveMedia()]);
    const image = { type: 'string', contentMediaType: 'image/*' };
    const properties = {
      photo: image,
      elsewhere: image,
      call: { type: 'string', format: 'uri' },
      note: { type: 'string', contentMediaType: 'text/markdown' },
    };
    await addDocument(await world.addSchema('calls', { properties }), 'first', {
      photo: `${listed.origin}/photo`,
      elsewhere: `${other.origin}/photo`,
      call: `${listed.origin}/call.wav`,
      note: `![Inline](${listed.origin}/inline.svg)`,
    });

    const page = await visit(world, 'admin', hashOf('edit', 'calls', 'first'));
    await page.getByRole('link', { name: 'Inline' }).waitFor();
    expect(await page.getByRole('link', { name: /^Open at/ }).count()).toBe(3);
    expect(listed.requests).toEqual([]);

    await (await world.admin.follow('settings')).patch({ mediaOrigins: listed.origin });
    const policy = await (await page.reload()).headerValue('Content-Security-Policy');
    expect(policy).toContain(`img-src 'self' ${listed.origin}; media-src ${listed.origin};`);
    const photo = page.getByRole('img', { name: 'photo' });
    await eventually(() => photo.evaluate((element) => element.naturalWidth)).toBe(120);
    await eventually(() => page.locator('audio').evaluate((element) => element.duration)).toBe(1);
    await page.getByRole('link', { name: 'Inline' }).waitFor();
    expect(await accessibilityFindings(page)).toEqual([]);
    expect(new Set(listed.requests.map(({ url }) => url))).toEqual(new Set(['/photo', '/call.wav']));
    expect(listed.requests.filter(({ referer }) => referer)).toEqual([]);
    expect(other.requests).toEqual([]);
  });
});
