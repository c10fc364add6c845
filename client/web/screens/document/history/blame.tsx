import { valueAt } from '../../../../../json/pointer.ts';
import type { Json } from '../../../../../json/value.ts';
import type { Resource } from '../../../../core/index.ts';
import type { Revision } from '../../../../resources.ts';
import { fullName, historyAddress, type Whereabouts } from '../../../routing/addresses.ts';
import { placeName } from '../../../components/editor/pointer-label.ts';
import { Value } from '../../../components/editor/index.ts';
import { t, tr } from '../../../language.ts';
import { Byline, Loaded, usePages } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';

interface Credit extends Pick<Revision, 'name' | 'role' | 'author' | 'created'> {
  pointer: string;
  revision: string;
}

interface BlameProps {
  place: Whereabouts;
  revision: Resource<Revision>;
  content: Json;
}

const pageSize = 100;

export function Blame({ place, revision, content }: BlameProps) {
  const load = useLoad(
    (signal) => revision.follow<{ values: Credit[] }>('blame').get({ signal }),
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
              {shown.map((credit) => (
                <tr key={credit.pointer}>
                  <th scope="row">{placeName(credit.pointer, content)}</th>
                  <td>
                    <Value value={valueAt(content, credit.pointer)} />
                  </td>
                  <td>
                    <a href={historyAddress(place, { revision: credit.revision })}>{fullName(credit)}</a>
                    <Byline author={credit.author} at={credit.created} />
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
