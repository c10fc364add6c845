import { setTimeout } from 'node:timers/promises';
import { createRemoteJWKSet, customFetch, errors, type JWTVerifyResult, jwtVerify } from 'jose';
import { fetchFromProvider } from './fetch.ts';

/** The least time between two fetches of the keys, so that forged tokens cannot flood the provider. */
const cooldown = 1000;
/** How far the provider's clock may be from ours, in seconds. */
const clockTolerance = 30;

/** A provider's signing keys. They are fetched every ten minutes, and whenever none of them fits a token. */
export class SigningKeys {
  readonly #keys: ReturnType<typeof createRemoteJWKSet>;

  constructor(readonly uri: string) {
    this.#keys = createRemoteJWKSet(new URL(uri), {
      cooldownDuration: cooldown,
      [customFetch]: fetchFromProvider,
    });
  }

  async verify(jwt: string, expected: { issuer: string; audience: string[] }): Promise<JWTVerifyResult> {
    const verify = () => jwtVerify(jwt, this.#keys, { ...expected, clockTolerance, requiredClaims: ['exp'] });
    try {
      return await verify();
    } catch (error) {
      const mayHaveRotated =
        error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWSSignatureVerificationFailed;
      if (!mayHaveRotated) throw error;
      await this.#reload();
      return verify();
    }
  }

  async #reload(): Promise<void> {
    const isCoolingDown = () => this.#keys.coolingDown;
    // Timers may fire a little early.
    if (isCoolingDown()) await setTimeout(cooldown + 20);
    if (!isCoolingDown()) await this.#keys.reload();
  }
}
