import type { Phrase } from '../../../../language/phrase.ts';
import type { Event } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { inputText } from '../../components/forms/controls.tsx';
import { SchemaInput, UserInput } from '../../components/forms/name-input.tsx';
import { Badge, Byline, EmptyState, Paged, type Tone, useList } from '../../components/index.ts';
import { Panel } from '../../components/panel.tsx';
import { t, tr } from '../../language.ts';
import { currentQuery, setQuery } from '../../routing/router.ts';

const eventTypes: Record<string, { name: Phrase; tone: Tone } | undefined> = {
  created: { name: t`Created`, tone: 'success' },
  changed: { name: t`Changed`, tone: 'accent' },
  renamed: { name: t`Renamed`, tone: 'accent' },
  withdrawn: { name: t`Withdrawn`, tone: 'warning' },
  restored: { name: t`Restored`, tone: 'success' },
  purged: { name: t`Purged`, tone: 'danger' },
};

const kinds: Record<string, Phrase | undefined> = {
  settings: t`Settings`,
  user: t`User`,
  token: t`Token`,
  role: t`Role`,
  schema: t`Schema`,
  document: t`Document`,
  assignment: t`Assignment`,
  invitation: t`Invitation`,
  release: t`Release`,
  webhook: t`Webhook`,
};

function AuditEntry({ type, kind, subject, schema, changed = [], author, time }: Event) {
  const fields = changed.filter((field) => field !== 'withdrawn');
  return (
    <li class="collection-item">
      <div class="row collection-item-summary">
        <span class="event-type">
          <Badge tone={eventTypes[type]?.tone}>{tr(eventTypes[type]?.name ?? type)}</Badge>
        </span>
        <span class="muted">{tr(kinds[kind] ?? kind)}</span>
        {subject && (
          <strong>
            <bdi>{subject}</bdi>
          </strong>
        )}
        {schema && kind !== 'schema' && <span class="muted">{tr(t`in ${schema}`)}</span>}
        {type === 'changed' && <code class="muted">{fields.join(', ')}</code>}
        <Byline author={author} at={time} />
      </div>
    </li>
  );
}

export function Audit() {
  const { author, schema } = currentQuery();
  const list = useList<Event>(useApi().root, 'audit', { author, schema, sort: '-time' });
  const empty = (
    <EmptyState icon="search" title={tr(t`Nothing matches`)}>
      {tr(t`Give a whole name, or clear the filters.`)}
    </EmptyState>
  );
  return (
    <Panel title={tr(t`Who changed users, rights, schemas and settings`)}>
      <div class="field-grid panel-body">
        <UserInput
          field={{ name: 'author', prompt: tr(t`Done by`) }}
          value={author}
          onChange={(value) => setQuery({ author: inputText(value) })}
        />
        <SchemaInput
          field={{ name: 'schema', prompt: tr(t`Schema`) }}
          value={schema}
          onChange={(value) => setQuery({ schema: inputText(value) })}
        />
      </div>
      <Paged list={list} empty={empty}>
        {(items) => (
          <ul class="rows">
            {items.map(({ url, data }) => (
              <AuditEntry key={url} {...data} />
            ))}
          </ul>
        )}
      </Paged>
    </Panel>
  );
}
