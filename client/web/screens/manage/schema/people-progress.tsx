import { Panel } from '../../../components/panel.tsx';
import { formatCount } from '../../../components/stats.tsx';
import type { Resource } from '../../../../core/index.ts';
import { useLiveUpdates } from '../../../api/live-updates.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import type { SchemaDetail } from './schema-detail.ts';

interface PeopleCounts {
  people: { user: string; finished: number; inProgress: number }[];
}

/** How many lines each person has finished and begun. Renders nothing until somebody has. */
export function PeopleProgress({ schema }: { schema: Resource<SchemaDetail> }) {
  const load = useLoad((signal) => schema.follow<PeopleCounts>('progress').get({ signal }), [schema]);
  useLiveUpdates(load.reload, { schema: schema.data.name });
  const people = load.value?.data.people ?? [];
  if (people.length === 0) return null;
  return (
    <Panel title={tr(t`Progress by person`)}>
      <table class="people-table">
        <thead>
          <tr>
            <th scope="col">{tr(t`User`)}</th>
            <th scope="col">{tr(t`Finished`)}</th>
            <th scope="col">{tr(t`In progress`)}</th>
          </tr>
        </thead>
        <tbody>
          {people.map(({ user, finished, inProgress }) => (
            <tr key={user}>
              <th scope="row">
                <bdi>{user}</bdi>
              </th>
              <td>{formatCount(finished)}</td>
              <td>{formatCount(inProgress)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  );
}
