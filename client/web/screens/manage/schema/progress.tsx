import { currentLanguage, t, tr } from '../../../language.ts';
import { useLive } from '../../../api/live-updates.ts';
import { Empty, statuses } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { address } from '../../../routing/router.ts';
import { inDigits } from '../../../components/stats.tsx';
import { Panel } from '../../../components/panel.tsx';
import { schemaAddress } from '../addresses.ts';
import { Agreement } from './agreement.tsx';
import { type Managed, type TabProps, totalOf } from './schema-detail.ts';
import './charts.css';

const order = ['final', 'ready-for-review', 'in-progress', 'not-started'] as const;

function StatusChart({ schema }: { schema: Managed }) {
  const { name, counts } = schema;
  const total = totalOf(schema);
  const before = (index: number) => order.slice(0, index).reduce((sum, status) => sum + counts[status], 0);
  const percent = (count: number) => `${(100 * count) / total}%`;
  const summary = tr(t`${inDigits(counts.final)} of ${inDigits(total)} final`);
  return (
    <div class="stack panel-body">
      <h3>{summary}</h3>
      <svg class="status-chart" role="img" aria-label={summary}>
        {order.map((status, index) => (
          <rect
            data-status={status}
            x={percent(before(index))}
            width={percent(counts[status])}
            height="100%"
          />
        ))}
      </svg>
      <ul class="legend">
        {order.map((status) => (
          <li data-status={status}>
            <a href={address(['browse', name], { status })}>
              <span>{tr(statuses[status].name)}</span>
              <strong>{inDigits(counts[status])}</strong>{' '}
              <small>
                {(counts[status] / total).toLocaleString(currentLanguage(), { style: 'percent' })}
              </small>
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function Progress({ schema }: TabProps) {
  // The other tabs keep the schema as it was opened, so that their saves notice another administrator's.
  const load = useLoad((signal) => schema.refresh({ signal }), [schema]);
  useLive(load.reload, { schema: schema.data.name });
  const { data } = load.value ?? schema;
  const action = schema.form() && (
    <a class="button" href={schemaAddress(data.name, 'files')}>
      {tr(t`Import documents`)}
    </a>
  );
  return (
    <>
      <Panel title={tr(t`Documents by status`)}>
        {totalOf(data) > 0 ? (
          <StatusChart schema={data} />
        ) : (
          <Empty title={tr(t`No documents yet`)} action={action}>
            {tr(t`Progress shows here once the schema has documents.`)}
          </Empty>
        )}
      </Panel>
      {schema.has('agreement') && <Agreement schema={schema} />}
    </>
  );
}
