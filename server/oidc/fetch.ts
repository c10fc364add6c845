/** The provider did not answer, or failed. That says nothing about whoever is signing in. */
export class ProviderOutage extends Error {}

const timeout = 5000;

/** An error and its causes, outermost first. */
export function causesOf(error: unknown): Error[] {
  return error instanceof Error ? [error, ...causesOf(error.cause)] : [];
}

/** Like `fetch`, but throws a `ProviderOutage` unless the provider gives a whole answer in time. */
export async function fetchFromProvider(url: string, init: object): Promise<Response> {
  const { origin } = new URL(url);
  try {
    const response = await fetch(url, { ...init, signal: AbortSignal.timeout(timeout) });
    await response.clone().arrayBuffer();
    if (response.status < 500 && response.status !== 429) return response;
    throw new Error(`it answered with ${response.status}`);
  } catch (error) {
    throw new ProviderOutage(`${origin} failed: ${causesOf(error).at(-1)?.message ?? ''}`);
  }
}
