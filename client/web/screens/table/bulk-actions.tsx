import { useId, useState } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Schema, User } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { Button, Field, useList } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { BulkDialog } from './bulk-dialog.tsx';
import { assign, finalise } from './bulk.ts';
import type { Selection } from './use-selection.ts';

interface BulkProps {
  schema: Resource<Schema>;
  selection: Selection;
  onClose: () => void;
}

function FinaliseDialog({ schema, ...rest }: BulkProps) {
  const title = tr(t`Mark as final`);
  return (
    <BulkDialog {...rest} title={title} verb={title} act={(row) => finalise(schema, row)}>
      <p>
        {tr(
          t`Each selected line becomes final as it stands. The decider's line first takes in the editors' work, if that has no conflict.`,
        )}
      </p>
    </BulkDialog>
  );
}

function AssignDialog({ schema, ...rest }: BulkProps) {
  const [user, setUser] = useState('');
  const [role, setRole] = useState(rest.selection.rows[0]?.line.data.role ?? '');
  const users = useList<User>(useApi().root, 'users', { sort: 'natural', limit: 1000 });
  const suggestions = useId();
  return (
    <BulkDialog
      {...rest}
      title={tr(t`Give a role on the selected documents`)}
      verb={tr(t`Assign`)}
      act={(row) => assign(row, user, role)}
    >
      <Field label={tr(t`User`)}>
        {(control) => (
          <input
            {...control}
            required
            list={suggestions}
            value={user}
            onInput={({ currentTarget }) => setUser(currentTarget.value)}
          />
        )}
      </Field>
      <datalist id={suggestions}>
        {users.items.map(({ data }) => (
          <option value={data.name} />
        ))}
      </datalist>
      <Field label={tr(t`Role`)}>
        {(control) => (
          <select {...control} value={role} onChange={({ currentTarget }) => setRole(currentTarget.value)}>
            {schema.data.roles.map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
        )}
      </Field>
    </BulkDialog>
  );
}

interface BulkActionsProps extends Omit<BulkProps, 'onClose'> {
  canAssign: boolean;
  onChanged: () => void;
}

/** What can be done with the selected rows. It is always there, so that the first selection does not move the table. */
export function BulkActions({ schema, selection, canAssign, onChanged }: BulkActionsProps) {
  const [open, setOpen] = useState<'finalise' | 'assign'>();
  const { rows } = selection;
  function onClose() {
    setOpen(undefined);
    onChanged();
  }
  const opener = (dialog: typeof open, isPossible: boolean) => ({
    'aria-disabled': !isPossible,
    onClick: () => isPossible && setOpen(dialog),
  });
  const canFinalise = rows.some(({ line: { data } }) => data.own && !data.final);
  return (
    <div class="row sheet-tools">
      <span class="selection-count" role="status">
        {tr(t`Selected: ${rows.length}`)}
      </span>
      <Button {...opener('finalise', canFinalise)}>{tr(t`Mark as final…`)}</Button>
      {canAssign && <Button {...opener('assign', rows.length > 0)}>{tr(t`Assign…`)}</Button>}
      {open === 'finalise' && <FinaliseDialog {...{ schema, selection, onClose }} />}
      {open === 'assign' && <AssignDialog {...{ schema, selection, onClose }} />}
    </div>
  );
}
