import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Line } from '../../../../resources.ts';
import { editAddress } from '../../../routing/addresses.ts';
import { useApi } from '../../../api/client.ts';
import type { Opened } from '../open-document.ts';
import { draftsOf } from '../../../storage/drafts.ts';
import { t, tr } from '../../../language.ts';
import { Empty, Loaded, statuses, statusOf } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { go } from '../../../routing/router.ts';
import { Desk } from './line-editor.tsx';
import { loadStart } from './use-working-copy.ts';
import './edit.css';

interface EditProps {
  opened: Opened;
  role?: string;
  revision?: string;
  onChange: () => void;
}

/** Without a role in the address: the final if there is one, or else the user's own line. */
function usualLine({ lines, document }: Opened): Resource<Line> | undefined {
  const final = lines.find(({ data }) => data.decider && document.data.status === 'final');
  return final ?? lines.find(({ data }) => data.own) ?? lines[0];
}

export function Edit({ opened, role, ...rest }: EditProps) {
  const { lines, place } = opened;
  const switchedTo = useRef<string>(undefined);
  const line = role === undefined ? usualLine(opened) : lines.find(({ data }) => data.name === role);
  if (!line) {
    const action = (
      <a class="button" href={editAddress(place)}>
        {tr(t`Open my own line`)}
      </a>
    );
    return (
      <Empty icon="lock" title={tr(t`This role's work is not open to you`)} action={action}>
        {tr(t`It may be hidden until the document is final, or the role may have been removed.`)}
      </Empty>
    );
  }

  // The editor starts afresh for each line, and so does this box, which must not lose the focus by that.
  const roles = (
    <select
      ref={(box) => {
        if (!box || switchedTo.current !== line.data.name) return;
        switchedTo.current = undefined;
        box.focus();
      }}
      class="input"
      aria-label={tr(t`Role`)}
      value={line.data.name}
      onChange={(event) =>
        go(editAddress({ ...place, role: (switchedTo.current = event.currentTarget.value) }))
      }
    >
      {lines.map(({ data }) => (
        <option value={data.name}>{`${data.name} · ${tr(statuses[statusOf(data)].name)}`}</option>
      ))}
    </select>
  );
  return <LineDesk key={`${line.data.id} ${rest.revision}`} {...{ ...rest, opened, line, roles }} />;
}

interface LineDeskProps extends Omit<EditProps, 'role'> {
  line: Resource<Line>;
  roles: ComponentChildren;
}

function LineDesk({ opened, line, revision, roles, onChange }: LineDeskProps) {
  const user = useApi().me.data.id;
  const load = useLoad(async (signal) => {
    const drafts = draftsOf(user, line.data.id);
    const start = await loadStart(opened, line, revision ?? drafts[0]?.parent, signal);
    const kept = drafts.find(({ parent }) => parent === start.parent.id);
    return { start, kept, other: drafts.find((draft) => draft !== kept) };
  }, []);

  return (
    <Loaded load={load}>
      {(loaded) => (
        <Desk {...{ ...loaded, opened, line, roles, onChange }} isPinned={revision !== undefined} />
      )}
    </Loaded>
  );
}
