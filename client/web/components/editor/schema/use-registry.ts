import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import { SchemaRegistry } from './registry.ts';

/** Fetches the schema at a referenced URI, or resolves to `undefined` if there is none. */
export type LoadSchema = (uri: string) => Promise<Json | undefined>;

async function loadReferences(registry: SchemaRegistry, load: LoadSchema): Promise<SchemaRegistry> {
  const requested = new Set<string>();
  const found = new Map<string, Json>();
  for (;;) {
    const missing = registry.missing.filter((uri) => !requested.has(uri));
    if (missing.length === 0) return registry;
    // A schema that fails to load is not fatal: the values that it describes are edited as raw JSON.
    await Promise.allSettled(
      missing.map(async (uri) => {
        requested.add(uri);
        const schema = await load(uri);
        if (schema !== undefined) found.set(uri, schema);
      }),
    );
    registry = new SchemaRegistry(registry.root, found);
  }
}

/**
 * The registry for a schema. At first it holds that schema alone, and it is replaced once the referenced ones
 * have loaded.
 */
export function useSchemaRegistry(schema: Json, load: LoadSchema | undefined): SchemaRegistry {
  const rootOnly = useMemo(() => new SchemaRegistry(schema), [schema]);
  const [loaded, setLoaded] = useState<SchemaRegistry>();

  useEffect(() => {
    let isCurrent = true;
    if (load) void loadReferences(rootOnly, load).then((registry) => isCurrent && setLoaded(registry));
    return () => {
      isCurrent = false;
    };
  }, [rootOnly]);

  return loaded?.root === schema ? loaded : rootOnly;
}
