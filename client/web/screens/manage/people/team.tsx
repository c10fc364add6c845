import type { Resource } from '../../../../core/index.ts';
import type { Assignment } from '../../../../resources.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { AddButton } from '../../../components/forms/forms.tsx';
import { UserInput } from '../../../components/forms/name-input.tsx';
import { Withdraw } from '../../../components/forms/withdrawal.tsx';
import { Badge, EmptyState } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';

interface TeamProps {
  /** The schema or document whose assignments are listed. */
  scope: Resource<unknown>;
  title: string;
  hint: string;
}

/** The role assignments of a schema or document. */
export function Team({ scope, title, hint }: TeamProps) {
  return (
    <CollectionPanel<Assignment>
      title={title}
      owner={scope}
      rel="assignments"
      filters={{ sort: 'natural' }}
      filterLabel={tr(t`Filter by user or role`)}
      nameOf={({ user }) => user}
      empty={
        <EmptyState icon="user" title={tr(t`Nobody is assigned here`)}>
          {hint}
        </EmptyState>
      }
      addButton={(list, reload) => (
        <AddButton
          list={list}
          kind="plain"
          submitLabel={tr(t`Assign`)}
          controls={{ user: UserInput }}
          onDone={reload}
        />
      )}
      actions={(assignment, reload) => (
        <Withdraw resource={assignment} name={assignment.data.user} quiet onDone={reload}>
          {tr(t`They can no longer work here as ${assignment.data.role}. What they have saved stays.`)}
        </Withdraw>
      )}
    >
      {({ role }) => <Badge>{role}</Badge>}
    </CollectionPanel>
  );
}
