import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { Agent } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, vi } from 'vitest';
import { findPart, optionalPart } from './optional-parts.ts';
import { launchProgram } from './process.ts';

/** A suite that needs nginx. */
export function describeWithNginx(name, suite) {
  describe.runIf(optionalPart('nginx'))(name, suite);
}

/** Runs the configuration that the docs show, on loopback and with a throwaway certificate, which `agent` trusts. */
export async function startNginx(port, upstream) {
  const folder = await mkdtemp(join(tmpdir(), 'recension-nginx-'));
  const certify = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test
    -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem`;
  await promisify(execFile)('openssl', certify.split(/\s+/), { cwd: folder });

  const docs = await readFile(new URL('../../docs/deployment.md', import.meta.url), 'utf8');
  const site = /```nginx\n([^`]*)```/
    .exec(docs)[1]
    .replace('127.0.0.1:3000', upstream)
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace('/var/cache', folder)
    .replaceAll('/etc/ssl/example.org', folder);
  const spools = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const whole = `daemon off; master_process off; pid pid; error_log stderr; events {}
    http { access_log off; ${spools.join(' ')} ${site} }`;
  await writeFile(join(folder, 'nginx.conf'), whole);
  const running = launchProgram(findPart('nginx'), ['-p', folder, '-c', 'nginx.conf']);
  await vi.waitUntil(() => {
    if (running.child.exitCode !== null) throw new Error(running.output.stderr);
    return existsSync(join(folder, 'pid'));
  }, 20_000);
  return {
    agent: new Agent({ keepAlive: true, ca: await readFile(join(folder, 'certificate.pem')) }),
    stop: () => running.kill().then(() => rm(folder, { recursive: true })),
  };
}
