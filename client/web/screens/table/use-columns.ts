import { useMemo } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { contentOf, referencesOf } from '../../api/content.ts';
import { useLibrary } from '../../components/editor/schema/use-registry.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { currentQuery, setQuery } from '../../routing/router.ts';
import { recall, remember } from '../../storage/local-storage.ts';
import { isPointer } from './column-chooser.tsx';
import { columnAt, offeredColumns, usualColumns } from './columns.ts';

const sampleSize = 3;

/** An address can be typed by hand, so anything else counts as no choice. */
function pointersIn(text: string | undefined): string[] | undefined {
  try {
    const listed: unknown = JSON.parse(text ?? '');
    return Array.isArray(listed) ? [...new Set(listed.filter(isPointer))] : undefined;
  } catch {
    return undefined;
  }
}

/** The table's columns: those in the address, else those last chosen in this browser, else the usual ones. */
export function useColumns(schema: Resource<Schema>) {
  // The server has marked in it what this user may not see or change.
  const rules = useMemo(() => contentOf(schema), [schema]);
  const library = useLibrary(rules, referencesOf(schema));
  const { value: samples } = useLoad(
    async (signal) => {
      const page = await schema
        .follow('documents', { query: { view: 'detail', limit: sampleSize } })
        .get({ signal });
      return page.embedded('item').map(contentOf);
    },
    [schema],
  );
  const offered = useMemo(() => offeredColumns(library, samples ?? []), [library, samples]);

  const key = `columns:${schema.data.id}`;
  const choice = currentQuery().fields ?? recall(key);
  const chosen = useMemo(() => {
    const columns = pointersIn(choice)?.map((pointer) => columnAt(library, pointer));
    return columns?.filter(({ isHidden }) => !isHidden) ?? usualColumns(offered);
  }, [offered, choice]);

  function onChange(pointers: string[]) {
    const fields = JSON.stringify(pointers);
    remember(key, fields);
    setQuery({ fields });
  }
  return { offered, chosen, onChange };
}
