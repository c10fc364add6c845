import type { Resource } from '../../../../core/index.ts';
import type { Named } from '../../../../resources.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { Badge, Button, Byline, EmptyState, toast } from '../../../components/index.ts';
import { useAsyncAction } from '../../../hooks/use-action.ts';
import { t, tr } from '../../../language.ts';

interface Delivery extends Named {
  succeeded: boolean;
  status?: number;
  error?: string;
  created: string;
}

function outcomeOf({ status, error = '' }: Delivery): string {
  if (status !== undefined) return tr(t`The receiver answered ${status}.`);
  if (error === 'address-not-allowed')
    return tr(t`The address is not public, and --webhook-hosts does not list it.`);
  return tr(t`The receiver did not answer (${error}).`);
}

interface SendButtonProps {
  owner: Resource<unknown>;
  form: 'test' | 'resend';
  onDone: () => void;
}

function SendButton({ owner, form, onDone }: SendButtonProps) {
  const send = useAsyncAction(async () => {
    const { data } = await owner.submit<Delivery>({}, { form });
    toast(outcomeOf(data), data.succeeded ? undefined : { tone: 'danger' });
    onDone();
  });
  const title = owner.form(form)?.title;
  if (title === undefined) return null;
  return (
    <Button kind={form === 'test' ? 'plain' : 'quiet'} busy={send.isBusy} onClick={() => send.run()}>
      {title}
    </Button>
  );
}

export function Deliveries({ webhook }: { webhook: Resource<unknown> }) {
  return (
    <CollectionPanel<Delivery>
      title={tr(t`Recent deliveries`)}
      owner={webhook}
      rel="deliveries"
      filters={{ sort: '-time' }}
      empty={
        <EmptyState title={tr(t`Nothing has been sent yet`)}>
          {tr(t`Send a test to try the receiver.`)}
        </EmptyState>
      }
      addButton={(_, reload) => <SendButton owner={webhook} form="test" onDone={reload} />}
      actions={(delivery, reload) => <SendButton owner={delivery} form="resend" onDone={reload} />}
    >
      {(delivery) => (
        <>
          <Badge tone={delivery.succeeded ? 'success' : 'danger'}>
            {tr(delivery.succeeded ? t`Delivered` : t`Not delivered`)}
          </Badge>
          <span class="muted">{outcomeOf(delivery)}</span>
          <Byline at={delivery.created} />
        </>
      )}
    </CollectionPanel>
  );
}
