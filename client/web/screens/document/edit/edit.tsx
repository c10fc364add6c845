import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Line } from '../../../../resources.ts';
import { useApi } from '../../../api/client.ts';
import { EmptyState, Loaded, queryParam, statuses, statusOf } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { editAddress, preferring } from '../../../routing/addresses.ts';
import { navigate } from '../../../routing/router.ts';
import type { OpenedDocument } from '../open-document.ts';
import { LineEditor, loadLine } from './line-editor.tsx';
import './edit.css';

interface EditProps {
  opened: OpenedDocument;
  role?: string;
  revision?: string;
  onChange: () => void;
}

/** The line to open when the address names no role: the final if there is one, else the user's own. */
function defaultLine({ lines, document }: OpenedDocument): Resource<Line> | undefined {
  const final = lines.find(({ data }) => data.decider && document.data.status === 'final');
  return final ?? lines.find(({ data }) => data.own) ?? lines[0];
}

/** A document's Edit tab. It chooses the line, and offers a menu to switch to another. */
export function Edit({ opened, role, ...rest }: EditProps) {
  const { lines, documentPath } = opened;
  const switchedTo = useRef<string>(undefined);
  const line = role === undefined ? defaultLine(opened) : lines.find(({ data }) => data.name === role);
  if (!line) {
    const action = (
      <a class="button" href={editAddress(documentPath)}>
        {tr(t`Open my own line`)}
      </a>
    );
    return (
      <EmptyState icon="lock" title={tr(t`This role's work is not open to you`)} action={action}>
        {tr(t`It may be hidden until the document is final, or the role may have been removed.`)}
      </EmptyState>
    );
  }

  // Switching lines remounts the editor and this select with it, so the focus has to be restored.
  const roleSelect = (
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
        navigate(
          preferring(
            'edit',
            editAddress({ ...documentPath, role: (switchedTo.current = event.currentTarget.value) }),
          ),
        )
      }
    >
      {lines.map(({ data }) => (
        <option value={data.name}>{`${data.name} · ${tr(statuses[statusOf(data)].name)}`}</option>
      ))}
    </select>
  );
  return (
    <LineEditorLoader key={`${line.data.id} ${rest.revision}`} {...{ ...rest, opened, line, roleSelect }} />
  );
}

interface LineEditorLoaderProps extends Omit<EditProps, 'role'> {
  line: Resource<Line>;
  roleSelect: ComponentChildren;
}

/** Loads the revision to edit and any stored draft, then shows the editor. */
function LineEditorLoader({ opened, line, revision, roleSelect, onChange }: LineEditorLoaderProps) {
  const user = useApi().me.data.id;
  const load = useLoad((signal) => loadLine(opened, line, user, revision, signal), []);

  return (
    <Loaded load={load}>
      {(loaded) => (
        <LineEditor
          {...{ loaded, opened, line, roleSelect, onChange }}
          field={queryParam('field')}
          isPinned={revision !== undefined}
        />
      )}
    </Loaded>
  );
}
