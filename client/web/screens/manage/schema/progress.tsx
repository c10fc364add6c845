import { useLiveUpdates } from '../../../api/live-updates.ts';
import { useAcceptAll } from '../../../components/accept-all.tsx';
import { Button, EmptyState, statuses } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { formatCount } from '../../../components/stats.tsx';
import { useLoad } from '../../../hooks/use-load.ts';
import { currentLanguage, t, tr } from '../../../language.ts';
import { address } from '../../../routing/router.ts';
import { schemaAddress } from '../addresses.ts';
import { Agreement } from './agreement.tsx';
import { PeopleProgress } from './people-progress.tsx';
import { type SchemaDetail, type TabProps, totalOf } from './schema-detail.ts';
import './charts.css';

const order = ['final', 'ready-for-review', 'in-progress', 'not-started'] as const;

function StatusChart({ schema }: { schema: SchemaDetail }) {
  const { name, counts } = schema;
  const total = totalOf(schema);
  const before = (index: number) => order.slice(0, index).reduce((sum, status) => sum + counts[status], 0);
  const percent = (count: number) => `${(100 * count) / total}%`;
  const summary = tr(t`${formatCount(counts.final)} of ${formatCount(total)} final`);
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
              <strong>{formatCount(counts[status])}</strong>{' '}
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
  // Reload a private copy for live counts. The other tabs need the original ETag, so that their saves detect
  // another administrator's change.
  const load = useLoad((signal) => schema.refresh({ signal }), [schema]);
  useLiveUpdates(load.reload, { schema: schema.data.name });
  const { data } = load.value ?? schema;
  const action = schema.form() && (
    <a class="button" href={schemaAddress(data.name, 'files')}>
      {tr(t`Import documents`)}
    </a>
  );
  const acceptAll = useAcceptAll();
  const accept = schema.form('accept') && data.counts['ready-for-review'] > 0 && (
    <Button aria-haspopup="dialog" onClick={() => acceptAll.open({ schema, name: data.name })}>
      {tr(t`Accept all…`)}
    </Button>
  );
  return (
    <>
      {acceptAll.dialog}
      <Panel title={tr(t`Documents by status`)} tools={accept}>
        {totalOf(data) > 0 ? (
          <StatusChart schema={data} />
        ) : (
          <EmptyState title={tr(t`No documents yet`)} action={action}>
            {tr(t`Progress shows here once the schema has documents.`)}
          </EmptyState>
        )}
      </Panel>
      {schema.has('progress') && <PeopleProgress schema={schema} />}
      {schema.has('agreement') && <Agreement schema={schema} />}
    </>
  );
}
