import { signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { Client, type Resource } from '../../core/index.ts';
import type { User } from '../../resources.ts';
import { currentLanguage } from '../language.ts';

/** Set by any 401. The page stays as it is, under a dialog that asks for the password. */
export const isExpired = signal(false);

export const api = new Client(new URL('../', location.href), {
  confine: true,
  // The first header keeps the browser's own password dialog away.
  headers: () => ({ 'X-Requested-With': 'workbench', 'Accept-Language': currentLanguage() }),
  async fetch(...request) {
    const response = await fetch(...request);
    if (response.status === 401) isExpired.value = true;
    return response;
  },
});

export interface SignedIn {
  /** Start chains here. It saves a request, and an expired sign-in shows as a 401 and not as a missing link. */
  root: Resource;
  me: Resource<User>;
}

export const ApiContext = createContext<SignedIn | undefined>(undefined);

export function useApi(): SignedIn {
  const signedIn = useContext(ApiContext);
  if (!signedIn) throw new Error('This screen needs a signed-in user.');
  return signedIn;
}
