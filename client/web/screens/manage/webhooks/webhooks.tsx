import { useState } from 'preact/hooks';
import type { Named } from '../../../../resources.ts';
import { useApi } from '../../../api/client.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { AddButton } from '../../../components/forms/forms.tsx';
import { SchemaInput } from '../../../components/forms/name-input.tsx';
import { Badge, EmptyState } from '../../../components/index.ts';
import { SecretDialog } from '../../../components/secret-dialog.tsx';
import { t, tr } from '../../../language.ts';
import { manageAddress } from '../addresses.ts';

export interface Webhook extends Named {
  events: string[];
  schema?: string;
  paused: boolean;
  failures: number;
  secret?: string;
}

export const webhookFormProps = () => ({
  controls: { schema: SchemaInput },
  hints: { schema: tr(t`Leave it empty for all schemas.`) },
});

export function WebhookBadges({ paused, failures, schema, events }: Webhook) {
  return (
    <>
      {paused && <Badge tone="warning">{tr(t`Paused`)}</Badge>}
      {failures > 0 && <Badge tone="danger">{tr(t`Failing`)}</Badge>}
      {schema && <Badge>{tr(t`Only ${schema}`)}</Badge>}
      <span class="muted">{events.join(', ')}</span>
    </>
  );
}

export function Webhooks() {
  const [secret, setSecret] = useState<string>();
  return (
    <>
      <CollectionPanel<Webhook>
        title={tr(t`Webhooks`)}
        owner={useApi().root}
        rel="webhooks"
        href={({ id }) => manageAddress('webhooks', id)}
        empty={
          <EmptyState title={tr(t`No webhooks`)}>
            {tr(t`Add one to tell another system when something is ready for review, published or released.`)}
          </EmptyState>
        }
        addButton={(list, reload) => (
          <AddButton<Webhook>
            list={list}
            {...webhookFormProps()}
            onDone={({ data }) => {
              setSecret(data.secret);
              reload();
            }}
          />
        )}
      >
        {(webhook) => <WebhookBadges {...webhook} />}
      </CollectionPanel>
      {secret && (
        <SecretDialog
          title={tr(t`The secret that signs this webhook's messages`)}
          label={tr(t`Secret`)}
          secret={secret}
          onClose={() => setSecret(undefined)}
        />
      )}
    </>
  );
}
