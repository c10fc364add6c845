import { valueAt } from '../../../../../json/pointer.ts';
import type { Json } from '../../../../../json/value.ts';
import type { Resource } from '../../../../core/index.ts';
import type { Revision } from '../../../../resources.ts';
import { Value } from '../../../components/editor/index.ts';
import { pointerLabel } from '../../../components/editor/pointer-label.ts';
import { Byline, Loaded, usePages } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { type DocumentPath, fullName, historyAddress } from '../../../routing/addresses.ts';

interface BlameEntry extends Pick<Revision, 'name' | 'role' | 'author' | 'created'> {
  pointer: string;
  revision: string;
}

interface BlameProps {
  documentPath: DocumentPath;
  revision: Resource<Revision>;
  content: Json;
}

const pageSize = 100;

/** A table of a revision's values, each with the revision that last set it. */
export function Blame({ documentPath, revision, content }: BlameProps) {
  const load = useLoad(
    (signal) => revision.follow<{ values: BlameEntry[] }>('blame').get({ signal }),
    [revision.data.id],
  );
  const { shown, pager } = usePages(load.value?.data.values ?? [], pageSize);
  return (
    <Loaded load={load}>
      {() => (
        <>
          <table class="blame">
            <thead>
              <tr>
                <th scope="col">{tr(t`Field`)}</th>
                <th scope="col">{tr(t`Value`)}</th>
                <th scope="col">{tr(t`Set in`)}</th>
              </tr>
            </thead>
            <tbody>
              {shown.map((entry) => (
                <tr key={entry.pointer}>
                  <th scope="row">{pointerLabel(entry.pointer, content)}</th>
                  <td>
                    <Value value={valueAt(content, entry.pointer)} />
                  </td>
                  <td>
                    <a href={historyAddress(documentPath, { revision: entry.revision })}>{fullName(entry)}</a>
                    <Byline author={entry.author} at={entry.created} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          {pager}
        </>
      )}
    </Loaded>
  );
}
