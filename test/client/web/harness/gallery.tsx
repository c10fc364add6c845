import { useState } from 'preact/hooks';
import { Value } from '../../../../client/web/components/editor/index.ts';
import * as ui from '../../../../client/web/components/index.ts';
import { ErrorState, Loading } from '../../../../client/web/components/states.tsx';
import { fromPlain } from '../../../../json/plain.ts';

const tones = ['neutral', 'accent', 'success', 'warning', 'danger'];
const tabs = ['Edit', 'History', 'Review'].map((label) => ({ id: label, label }));
const value = fromPlain({
  name: 'Teapot',
  price: 24.5,
  sold: false,
  tags: [...Array(40).keys()],
  end: 'last',
});

/** Every part of the design system, on one page. */
export function Gallery() {
  const [tab, setTab] = useState('Edit');
  const [isOpen, setOpen] = useState(false);
  const [isFinal, setFinal] = useState(true);
  const close = () => setOpen(false);

  return (
    <div class="card stack">
      <ui.Tabs label="Screens" tabs={tabs} selected={tab} onSelect={setTab}>
        <p>The {tab} panel</p>
      </ui.Tabs>
      <div class="row">
        <ui.Button kind="primary" onClick={() => setOpen(true)}>
          Save…
        </ui.Button>
        <ui.Button icon="download" onClick={() => ui.toast('Exported.')}>
          Export
        </ui.Button>
        <ui.Button kind="danger" icon="trash">
          Withdraw
        </ui.Button>
        <ui.Button kind="quiet">Cancel</ui.Button>
        <ui.Button busy onClick={() => ui.toast('Pressed twice.')}>
          Saving
        </ui.Button>
        {tones.map((tone) => (
          <ui.Badge tone={tone}>{tone}</ui.Badge>
        ))}
      </div>
      <ui.Field label="Name" hint="Any text." error="This name is in use.">
        {(control) => <input {...control} />}
      </ui.Field>
      <Value value={value} />
      {tones.map((tone) => (
        <ui.Notice tone={tone}>A notice that is {tone}.</ui.Notice>
      ))}
      <ui.EmptyState title="No documents yet" action={<ui.Button>Import</ui.Button>}>
        Drop files here.
      </ui.EmptyState>
      <ErrorState title="The server did not answer" onRetry={close}>
        Your work is kept.
      </ErrorState>
      <Loading />
      {isOpen && (
        <ui.Dialog
          title="Save as rev_3"
          onClose={close}
          actions={
            <ui.Button kind="primary" onClick={close}>
              Save
            </ui.Button>
          }
        >
          <ui.Field label="Message">{(control) => <input {...control} />}</ui.Field>
          <ui.Checkbox label="Mark as final" checked={isFinal} onChange={setFinal} />
        </ui.Dialog>
      )}
    </div>
  );
}
