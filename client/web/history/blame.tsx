import { useState } from 'preact/hooks';
import { valueAt } from '../../../json/pointer.ts';
import type { Json } from '../../../json/value.ts';
import type { Resource } from '../../core/index.ts';
import { fullName, historyAddress, type Whereabouts } from '../addresses.ts';
import { placeName } from '../editor/place-name.ts';
import { Value } from '../editor/index.ts';
import { t, tr } from '../language.ts';
import { Byline, Loaded, useLoad } from '../parts/index.ts';
import type { RevisionData } from '../shapes.ts';
import { Pager } from '../ui/index.ts';

interface Credit extends Pick<RevisionData, 'name' | 'role' | 'author' | 'created'> {
  pointer: string;
  revision: string;
}

interface BlameProps {
  place: Whereabouts;
  revision: Resource<RevisionData>;
  content: Json;
}

const pageSize = 100;

export function Blame({ place, revision, content }: BlameProps) {
  const [page, setPage] = useState(0);
  const load = useLoad(
    (signal) => revision.follow<{ values: Credit[] }>('blame').get({ signal }),
    [revision.data.id],
  );
  return (
    <Loaded load={load}>
      {({ data: { values } }) => (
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
              {values.slice(page * pageSize, (page + 1) * pageSize).map((credit) => (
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
          <Pager page={page} size={pageSize} total={values.length} onPage={setPage} />
        </>
      )}
    </Loaded>
  );
}
