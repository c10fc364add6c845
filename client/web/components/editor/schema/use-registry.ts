import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import { Library } from './registry.ts';

/** Gives the schema that a reference names, or `undefined` if there is none. */
export type LoadSchema = (uri: string) => Promise<Json | undefined>;

async function complete(library: Library, load: LoadSchema): Promise<Library> {
  const asked = new Set<string>();
  const found = new Map<string, Json>();
  for (;;) {
    const wanted = library.missing.filter((uri) => !asked.has(uri));
    if (wanted.length === 0) return library;
    // One that fails to load is not fatal: its part of the document is edited as source.
    await Promise.allSettled(
      wanted.map(async (uri) => {
        asked.add(uri);
        const schema = await load(uri);
        if (schema !== undefined) found.set(uri, schema);
      }),
    );
    library = new Library(library.root, found);
  }
}

/** The schema's library: at once without the schemas it refers to, and again when they have arrived. */
export function useLibrary(schema: Json, load: LoadSchema | undefined): Library {
  const alone = useMemo(() => new Library(schema), [schema]);
  const [loaded, setLoaded] = useState<Library>();

  useEffect(() => {
    let isCurrent = true;
    if (load) void complete(alone, load).then((library) => isCurrent && setLoaded(library));
    return () => {
      isCurrent = false;
    };
  }, [alone]);

  return loaded?.root === schema ? loaded : alone;
}
