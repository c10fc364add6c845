import { readdir } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import type { Resource } from '../framework/resource.ts';

const folder = new URL('.', import.meta.url);
const extension = extname(import.meta.url);

/** Collects the default exports of the files in the subject folders, so that a new resource needs no entry in a list. */
export async function loadResources(): Promise<ReadonlyMap<string, Resource>> {
  const files = (await readdir(folder, { recursive: true }))
    .filter((file) => file !== basename(file) && file.endsWith(extension) && !file.endsWith('.d.ts'))
    // The order of resources is the order of the links that they add to others.
    .sort((a, b) => (basename(a) < basename(b) ? -1 : 1));
  const modules = await Promise.all(
    files.map((file) => import(new URL(file, folder).href) as Promise<{ default?: Resource | Resource[] }>),
  );
  const resources = modules.flatMap((module) => module.default ?? []);
  return new Map(resources.map((resource) => [resource.kind, resource]));
}
