import { useApi } from '../../../api/client.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { AddButton, FormButton } from '../../../components/forms/forms.tsx';
import { Withdraw } from '../../../components/forms/withdrawal.tsx';
import { t, tr } from '../../../language.ts';

export function Roles() {
  return (
    <CollectionPanel
      title={tr(t`Roles`)}
      owner={useApi().root}
      rel="roles"
      filters={{ sort: 'natural' }}
      filterLabel={tr(t`Filter roles`)}
      empty={null}
      addButton={(list, reload) => (
        <AddButton list={list} onDone={reload}>
          {tr(
            t`To use the new role, tick it in a schema's settings. Each of its documents then has a line for it.`,
          )}
        </AddButton>
      )}
      actions={(role, reload) => (
        <>
          <FormButton owner={role} form={role.form()} kind="quiet" onDone={reload} />
          <Withdraw resource={role} name={role.data.name} quiet onDone={reload}>
            {tr(t`This takes the role's line off every document. You can restore it later.`)}
          </Withdraw>
        </>
      )}
    />
  );
}
