// The opaque layout is the flat one, scrambled. It is no secret: it only keeps clients from building on a path's shape.

const prefix = '/~';

/** A keyless stream cipher: each byte is mixed with all before it. With no key, URIs survive a restart. */
function mix(bytes: Uint8Array, direction: 'scramble' | 'unscramble'): Uint8Array {
  let state = 0x9e3779b9;
  return bytes.map((byte) => {
    const mixed = byte ^ (state >>> 24);
    state = Math.imul(state ^ (direction === 'scramble' ? byte : mixed), 0x85ebca6b) + 0x27d4eb2f;
    return mixed;
  });
}

export function scramble(path: string): string {
  const once = mix(Buffer.from(path), 'scramble').reverse();
  return prefix + Buffer.from(mix(once, 'scramble')).toString('base64url');
}

/** Undefined when the path is not of this layout. */
export function unscramble(path: string): string | undefined {
  if (!path.startsWith(prefix) || !/^[\w-]+$/.test(path.slice(prefix.length))) return undefined;
  const once = mix(Buffer.from(path.slice(prefix.length), 'base64url'), 'unscramble').reverse();
  const plain = Buffer.from(mix(once, 'unscramble')).toString('latin1');
  return /^\/[!-~]*$/.test(plain) ? plain : undefined;
}
