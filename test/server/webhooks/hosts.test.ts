// Pure functions only: nothing here connects to an address or looks a name up.
import { expect, it } from 'vitest';
import { retryDelay } from '../../../server/model/webhooks/backoff.ts';
import { AllowedHosts } from '../../../server/model/webhooks/hosts.ts';

const words = (text) => text.trim().split(/\s+/);
const refusedAmong = (hosts, entries) =>
  hosts.filter((host) => new AllowedHosts(entries).refuses(new URL(`http://${host}/`)));

it('refuses loopback, private, link-local and other special addresses, however they are spelled', () => {
  const hosts = words(`
    127.0.0.1 127.9.9.9 127.1 2130706433 0x7f000001 0177.0.0.1 127.0.0.1. 0 10.0.0.1 172.16.0.1 172.31.255.255
    192.168.1.1 169.254.1.1 100.64.0.1 198.18.0.1 224.0.0.1 255.255.255.255
    [::] [::1] [0:0:0:0:0:0:0:1] [::ffff:127.0.0.1] [::ffff:a00:1] [::ffff:169.254.1.1] [::127.0.0.1] [::ffff:0:a00:1]
    [64:ff9b::10.0.0.1] [64:ff9b:1::1] [2002:7f00:1::] [2001::1] [fc00::1] [fd12::1] [fe80::1] [fec0::1] [ff02::1]`);
  expect(refusedAmong(hosts)).toEqual(hosts);
  expect(new AllowedHosts().allows(new URL('http://hooks.example/'), 'fe80::1%eth0')).toBe(false);
});

it('allows public addresses, up to the edges of the private ones', () => {
  const hosts = words(
    '11.0.0.0 172.15.255.255 172.32.0.0 100.128.0.0 [::ffff:11.0.0.0] [64:ff9b::11.0.0.0] [2a00::1]',
  );
  expect(refusedAmong(hosts)).toEqual([]);
});

it('allows the addresses, subnets and ports that are listed, and no others', () => {
  const entries = ['10.1.0.0/16', '127.0.0.1:8080', '::1', '[fd00::1]:80', 'fd01::/16'];
  const allowed = words('10.1.2.3 [::ffff:10.1.2.3] 127.0.0.1:8080 [::1]:9 [fd00::1] [fd01::7]');
  const others = words('10.2.0.1 127.0.0.1 127.0.0.2:8080 [fd00::1]:81 [fd02::7]');
  expect(refusedAmong([...allowed, ...others], entries)).toEqual(others);
});

it('allows a listed name whatever its address, and no other name with that address', () => {
  const hosts = new AllowedHosts(['CI.example']);
  expect(hosts.allows(new URL('https://ci.example/'), '10.0.0.1')).toBe(true);
  expect(hosts.allows(new URL('https://other.ci.example/'), '10.0.0.1')).toBe(false);
});

it.each(['*', 'http://ci.example', '10.0.0.0/33', '10.0.0', 'ci.example/8', ''])(
  'refuses the entry “%s”',
  (entry) => {
    expect(() => new AllowedHosts([entry])).toThrow('A webhook host is a name');
  },
);

it('doubles the wait up to an hour, and waits longer if the receiver asks', () => {
  expect([1, 2, 3].map((failures) => Math.floor(Math.log2(retryDelay(failures) / 1000)))).toEqual([0, 1, 2]);
  expect([retryDelay(5000), retryDelay(1, '120'), retryDelay(1, '9'.repeat(400))]).toEqual([
    3_600_000, 120_000, 3_600_000,
  ]);
  expect(retryDelay(1, new Date(Date.now() + 600_000).toUTCString())).toBeGreaterThan(500_000);
  expect(retryDelay(1, 'soon')).toBeLessThanOrEqual(1250);
});
