import { StoreError } from './store.ts';

/** Goes up whenever an older release could misread or harm what this one stores. */
export const formatVersion = 1;

export function checkFormat(found: number, store: string): void {
  if (found <= formatVersion) return;
  throw new StoreError(
    'unusable',
    `${store} has format ${found}, and this release of Recension reads up to format ${formatVersion}. Upgrade Recension.`,
  );
}

export const missingStoreError = (store: string): StoreError =>
  new StoreError('unusable', `${store} does not exist.`);

export const foreignStoreError = (store: string): StoreError =>
  new StoreError('unusable', `${store} holds something other than a Recension store.`);
