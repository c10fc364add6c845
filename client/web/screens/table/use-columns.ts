import { useMemo } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { contentOf, referenceLoader } from '../../api/content.ts';
import { useSchemaRegistry } from '../../components/editor/schema/use-registry.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { currentQuery, setQuery } from '../../routing/router.ts';
import { readStored, writeStored } from '../../storage/local-storage.ts';
import { isPointer } from './column-chooser.tsx';
import { availableColumns, columnAt, defaultColumns } from './columns.ts';

const sampleSize = 3;

/** Parses a JSON array of pointers. Anything else gives `undefined`, since an address can be typed by hand. */
function pointersIn(text: string | undefined): string[] | undefined {
  try {
    const listed: unknown = JSON.parse(text ?? '');
    return Array.isArray(listed) ? [...new Set(listed.filter(isPointer))] : undefined;
  } catch {
    return undefined;
  }
}

/** The table's columns: those in the address, else those last chosen in this browser, else the schema's, else the first few fields. */
export function useColumns(schema: Resource<Schema>) {
  // The server marks the fields that are hidden or read-only for this user in the schema that it sends.
  const jsonSchema = useMemo(() => contentOf(schema), [schema]);
  const registry = useSchemaRegistry(jsonSchema, referenceLoader(schema));
  const { value: samples } = useLoad(
    async (signal) => {
      const page = await schema
        .follow('documents', { query: { view: 'detail', limit: sampleSize } })
        .get({ signal });
      return page.embedded('item').map(contentOf);
    },
    [schema],
  );
  const available = useMemo(() => availableColumns(registry, samples ?? []), [registry, samples]);

  const key = `columns:${schema.data.id}`;
  const choice = currentQuery().fields ?? readStored(key);
  const chosen = useMemo(() => {
    const visible = (pointers: readonly string[]) =>
      pointers.map((pointer) => columnAt(registry, pointer)).filter(({ isHidden }) => !isHidden);
    const picked = pointersIn(choice);
    if (picked) return visible(picked);
    const listed = visible(schema.data.columns);
    return listed.length > 0 ? listed : defaultColumns(available);
  }, [available, choice]);

  function onChange(pointers: string[]) {
    const fields = JSON.stringify(pointers);
    writeStored(key, fields);
    setQuery({ fields });
  }
  return { available, chosen, onChange };
}
