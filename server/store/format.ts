import { StoreError } from './store.ts';

/** Goes up whenever an older release could misread or harm what this one stores. */
export const formatVersion = 2;

export const upgradeNotice = `Upgrading the store to format ${formatVersion}. Earlier releases cannot open it any more.`;

/** Tells whoever runs a command, which has no logger, that it upgrades the store. */
export const printUpgradeNotice = (): void => void process.stderr.write(`${upgradeNotice}\n`);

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
