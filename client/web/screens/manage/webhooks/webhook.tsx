import { useApi } from '../../../api/client.ts';
import { FormButton } from '../../../components/forms/forms.tsx';
import { Withdraw } from '../../../components/forms/withdrawal.tsx';
import { Loaded, Page } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { navigate } from '../../../routing/router.ts';
import { manageAddress, manageBreadcrumb } from '../addresses.ts';
import { Deliveries } from './deliveries.tsx';
import { type Webhook, WebhookBadges, webhookFormProps } from './webhooks.tsx';

export function WebhookScreen({ id }: { id: string }) {
  const { root } = useApi();
  const load = useLoad((signal) => root.follow('webhooks').find<Webhook>(id).get({ signal }), []);
  const { value: webhook, reload } = load;
  const list = { name: tr(t`Webhooks`), href: manageAddress('webhooks') };

  const actions = webhook && (
    <>
      <FormButton
        owner={webhook}
        form={webhook.form()}
        submitLabel={tr(t`Save`)}
        onDone={reload}
        {...webhookFormProps()}
      />
      <FormButton owner={webhook} form={webhook.form('pause')} onDone={reload}>
        {tr(t`Its events wait until you resume it.`)}
      </FormButton>
      <FormButton owner={webhook} form={webhook.form('resume')} kind="primary" onDone={reload} />
      <Withdraw resource={webhook} name={webhook.data.name} onDone={() => navigate(list.href)}>
        {tr(t`The receiver gets no more events. This cannot be undone.`)}
      </Withdraw>
    </>
  );
  return (
    <Page
      title={webhook?.data.name ?? list.name}
      breadcrumbs={[manageBreadcrumb(), list]}
      badges={webhook && <WebhookBadges {...webhook.data} />}
      actions={actions}
    >
      <Loaded load={load}>{(resource) => <Deliveries webhook={resource} />}</Loaded>
    </Page>
  );
}
