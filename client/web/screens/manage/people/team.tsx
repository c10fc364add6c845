import type { Resource } from '../../../../core/index.ts';
import type { Assignment } from '../../../../resources.ts';
import { t, tr } from '../../../language.ts';
import { Badge, Empty } from '../../../components/index.ts';
import { AddButton } from '../../../components/forms/forms.tsx';
import { UserInput } from '../../../components/forms/name-input.tsx';
import { Things } from '../../../components/forms/collection-panel.tsx';
import { Withdraw } from '../../../components/forms/withdrawal.tsx';

interface TeamProps {
  /** A schema or a document. */
  place: Resource<unknown>;
  title: string;
  advice: string;
}

export function Team({ place, title, advice }: TeamProps) {
  return (
    <Things<Assignment>
      title={title}
      owner={place}
      rel="assignments"
      filterLabel={tr(t`Filter by user or role`)}
      nameOf={({ user }) => user}
      empty={
        <Empty icon="user" title={tr(t`Nobody is assigned here`)}>
          {advice}
        </Empty>
      }
      adder={(list, reload) => (
        <AddButton
          list={list}
          kind="plain"
          verb={tr(t`Assign`)}
          controls={{ user: UserInput }}
          onDone={reload}
        />
      )}
      actions={(assignment, reload) => (
        <Withdraw thing={assignment} name={assignment.data.user} quiet onDone={reload}>
          {tr(t`They can no longer work here as ${assignment.data.role}. What they have saved stays.`)}
        </Withdraw>
      )}
    >
      {({ role }) => <Badge>{role}</Badge>}
    </Things>
  );
}
