import { readdir } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Resource } from './resource.ts';

const folder = new URL('..', import.meta.url);
const extension = extname(import.meta.url);

/** Every file in the folder above exports its resources by default, so adding one takes no list. */
export async function loadResources(): Promise<ReadonlyMap<string, Resource>> {
  const files = (await readdir(folder)).filter((file) => file.endsWith(extension) && !file.endsWith('.d.ts'));
  const modules = await Promise.all(
    files
      .sort()
      .map((file) => import(new URL(file, folder).href) as Promise<{ default: Resource | Resource[] }>),
  );
  return new Map(modules.flatMap((module) => module.default).map((resource) => [resource.kind, resource]));
}
