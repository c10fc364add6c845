import { signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { Client, type Resource } from '../../core/index.ts';
import type { User } from '../../resources.ts';
import { currentLanguage } from '../language.ts';

/** Set by any 401 response. The current screen stays mounted, under a dialog that asks for the password. */
export const isSignInExpired = signal(false);

/** Browsers drop a request that starts as the page closes, unless it has `keepalive`, which limits its size. */
let isPageClosing = false;
addEventListener('pagehide', () => (isPageClosing = true));
addEventListener('pageshow', () => (isPageClosing = false));

/** The API client. The API's root is the parent of the workbench's URL. */
export const api = new Client(new URL('../', location.href), {
  confine: true,
  // `X-Requested-With` stops the browser from showing its own password dialog on a 401.
  headers: () => ({ 'X-Requested-With': 'workbench', 'Accept-Language': currentLanguage() }),
  async fetch(url, init) {
    const response = await fetch(url, { ...init, keepalive: isPageClosing });
    if (response.status === 401) isSignInExpired.value = true;
    return response;
  },
});

export interface SignedIn {
  /**
   * The API's root, already fetched. Following links from here saves a request, and an expired sign-in then
   * fails with a 401 instead of a missing link.
   */
  root: Resource;
  me: Resource<User>;
}

export const ApiContext = createContext<SignedIn | undefined>(undefined);

/** The API's root and the signed-in user. */
export function useApi(): SignedIn {
  const signedIn = useContext(ApiContext);
  if (!signedIn) throw new Error('This screen needs a signed-in user.');
  return signedIn;
}
