import { useState } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Document } from '../../../resources.ts';
import { textOf } from '../../api/content.ts';
import { SourceField } from '../../components/editor/index.ts';
import { Button, Dialog, errorMessage, Loaded, Notice, toast } from '../../components/index.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';

interface PublicationProps {
  document: Resource<Document>;
  onChange: () => void;
}

function PublicationDialog({ document, onChange, onClose }: PublicationProps & { onClose: () => void }) {
  const load = useLoad((signal) => document.follow('published').get({ signal }), [document], { keep: true });
  const unpublish = useSubmission(async () => {
    await document.submit({}, { form: 'unpublish' });
    toast(tr(t`“${document.data.name}” is no longer published.`));
    onClose();
    onChange();
  });
  const actions = document.form('unpublish') && (
    <>
      <p class="hint">{tr(t`Releases keep it, and its next final publishes it again.`)}</p>
      {/* The first button gets the focus, which must not be the one that unpublishes. */}
      <Button onClick={onClose}>{tr(t`Cancel`)}</Button>
      <Button kind="danger" busy={unpublish.isBusy} onClick={() => unpublish.run()}>
        {tr(t`Unpublish`)}
      </Button>
    </>
  );
  return (
    <Dialog wide title={tr(t`What is published`)} {...{ actions, onClose }}>
      <p class="muted">
        {tr(
          document.data.status === 'final'
            ? t`Readers and applications get this final.`
            : t`The document is open again. Readers and applications get this earlier final until the next one.`,
        )}
      </p>
      {unpublish.error !== undefined && <Notice tone="danger">{errorMessage(unpublish.error)}</Notice>}
      <Loaded load={load}>
        {(published) => <SourceField readOnly label={tr(t`Content as JSON`)} text={textOf(published)} />}
      </Loaded>
    </Dialog>
  );
}

/** Says whether a document is published, and leads to what is. */
export function Publication({ document, onChange }: PublicationProps) {
  const [isOpen, setOpen] = useState(false);
  if (!document.has('published'))
    return document.data.status === 'final' ? <span class="muted">{tr(t`Not published`)}</span> : null;
  return (
    <>
      <Button icon="check" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {tr(t`Published…`)}
      </Button>
      {isOpen && <PublicationDialog {...{ document, onChange }} onClose={() => setOpen(false)} />}
    </>
  );
}
