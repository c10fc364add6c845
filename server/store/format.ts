import { StoreFailure } from './store.ts';

/** Goes up whenever an older release could misread or harm what this one stores. */
export const formatVersion = 1;

export function checkFormat(found: number, store: string): void {
  if (found <= formatVersion) return;
  throw new StoreFailure(
    'unusable',
    `${store} has format ${found}, and this release of Recension reads up to format ${formatVersion}. Upgrade Recension.`,
  );
}

export const missing = (store: string): StoreFailure =>
  new StoreFailure('unusable', `${store} does not exist.`);

export const notOurs = (store: string): StoreFailure =>
  new StoreFailure('unusable', `${store} holds something other than a Recension store.`);
