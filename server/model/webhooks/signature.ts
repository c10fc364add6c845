// Secrets and signatures as the Standard Webhooks specification has them: https://www.standardwebhooks.com/
import { createHmac, randomBytes } from 'node:crypto';

const secretPrefix = 'whsec_';

export const newSecret = (): string => secretPrefix + randomBytes(32).toString('base64');

/** The timestamp is that of the attempt, since receivers refuse an old one as a replay. */
export function signedHeaders(secret: string, id: string, body: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(secretPrefix.length), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
}
