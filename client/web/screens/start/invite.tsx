import { useState } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { Button } from '../../components/index.ts';
import { Panel } from '../../components/panel.tsx';
import { useAsyncAction } from '../../hooks/use-action.ts';
import { t, tr } from '../../language.ts';
import { InvitationLink } from '../invitations/invitation-link.tsx';

/** Makes an invitation for an editor or a reviewer with one click, and lists the links that it made. */
export function Invite({ schema }: { schema: Resource<Schema> }) {
  const { roles, decider } = schema.data;
  const [links, setLinks] = useState<{ link: string; isEditor: boolean }[]>([]);
  const invite = useAsyncAction(async (isEditor: boolean) => {
    const given = roles.filter((role) => (role !== decider) === isEditor);
    const { link } = (await schema.follow('invitations').submit<{ link: string }>({ roles: given })).data;
    setLinks((old) => [...old, { link, isEditor }]);
  });
  return (
    <Panel title={tr(t`Invite people`)}>
      <div class="stack panel-body">
        <p class="muted">{tr(t`Each person needs a link of their own. You are a reviewer already.`)}</p>
        {links.map(({ link, isEditor }) => (
          <InvitationLink
            key={link}
            link={link}
            label={tr(isEditor ? t`Link for an editor` : t`Link for a reviewer`)}
          />
        ))}
        <div class="row">
          <Button kind="primary" icon="add" busy={invite.isBusy} onClick={() => invite.run(true)}>
            {tr(t`Invite an editor`)}
          </Button>
          <Button icon="add" busy={invite.isBusy} onClick={() => invite.run(false)}>
            {tr(t`Invite a reviewer`)}
          </Button>
        </div>
      </div>
    </Panel>
  );
}
