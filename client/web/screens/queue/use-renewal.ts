import { useEffect, useState } from 'preact/hooks';
import { Problem } from '../../../core/index.ts';
import type { Claim } from './queue.ts';

const shortestIntervalMs = 500;

/** A third of the claim's lifetime, so that one renewal can fail. The browser's clock may be wrong, so it is not used. */
function intervalFor({ data, headers }: Claim): number {
  const lifetime = Date.parse(data.claim?.expires ?? '') - Date.parse(headers.get('Date') ?? '');
  return Math.max(lifetime / 3 || 60_000, shortestIntervalMs);
}

/** Keeps a claim from lapsing. Returns true once it is lost, as when the computer slept and somebody took the line. */
export function useRenewal(claim: Claim): boolean {
  const [isLost, setLost] = useState(false);
  useEffect(() => {
    const renew = () =>
      claim.submit({}, { form: 'renew' }).then(
        () => setLost(false),
        (error: unknown) => setLost(error instanceof Problem && error.status === 409),
      );
    const timer = setInterval(() => void renew(), intervalFor(claim));
    return () => clearInterval(timer);
  }, [claim]);
  return isLost;
}
