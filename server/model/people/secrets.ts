import { hash, randomBytes } from 'node:crypto';

/** The secret of a token or an invitation. The logger redacts whatever has this shape. */
export const newSecret = (): string => `rec_${randomBytes(32).toString('base64url')}`;

/** Tokens are long and random, so a fast hash protects them as well as a slow one would. */
export const hashOfToken = (secret: string): string => hash('sha256', secret, 'base64url');
