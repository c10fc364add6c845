import { Loaded } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import type { TabProps } from '../schema/schema-detail.ts';
import { Export } from './export.tsx';
import { Import } from './import.tsx';

export function Transfer({ schema }: TabProps) {
  const load = useLoad(
    (signal) => schema.follow('documents', { query: { limit: 1 } }).get({ signal }),
    [schema],
  );
  return (
    <Loaded load={load}>
      {(documents) => {
        const form = documents.form('import');
        return (
          <>
            {form && <Import documents={documents} form={form} />}
            {schema.has('export') && <Export schema={schema} />}
          </>
        );
      }}
    </Loaded>
  );
}
