import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Schema } from '../../../../resources.ts';
import { FormError } from '../../../components/forms/form-error.tsx';
import { Button, Field, Notice } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { useSubmission } from '../../../hooks/use-action.ts';
import { t, tr } from '../../../language.ts';

const formats = {
  jsonl: { type: 'application/x-ndjson', name: t`JSON Lines, for importing` },
  csv: { type: 'text/csv', name: t`CSV, for a spreadsheet` },
};

function download(blob: Blob, name: string) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser reads the blob asynchronously after the click, so revoke its URL later.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Export({ schema }: { schema: Resource<Schema> }) {
  const [role, setRole] = useState('');
  const [format, setFormat] = useState<keyof typeof formats>('jsonl');
  const [wasEmpty, setEmpty] = useState(false);

  const exporting = useSubmission(async () => {
    const records = schema.follow('export', { variables: role ? { role } : {} });
    const blob = await (await records.stream({ accept: formats[format].type, timeout: 0 })).blob();
    setEmpty(blob.size === 0);
    if (blob.size > 0) download(blob, `${[schema.data.name, role].filter(Boolean).join('-')}.${format}`);
  });

  return (
    <Panel title={tr(t`Export`)}>
      <div class="stack panel-body">
        <div class="field-grid">
          <Field label={tr(t`What to export`)}>
            {(control) => (
              <select {...control} value={role} onChange={(event) => setRole(event.currentTarget.value)}>
                <option value="">{tr(t`The documents' finals`)}</option>
                {schema.data.roles.map((name) => (
                  <option value={name}>{tr(t`The newest work of ${name}`)}</option>
                ))}
              </select>
            )}
          </Field>
          <Field label={tr(t`Format`)}>
            {(control) => (
              <select
                {...control}
                value={format}
                onChange={(event) => setFormat(event.currentTarget.value === 'csv' ? 'csv' : 'jsonl')}
              >
                {Object.entries(formats).map(([extension, { name }]) => (
                  <option value={extension}>{tr(name)}</option>
                ))}
              </select>
            )}
          </Field>
        </div>
        <FormError error={exporting.error} />
        <div class="stack" role="status">
          {wasEmpty && (
            <Notice>{tr(t`There is nothing to export there yet. Try a role's newest work.`)}</Notice>
          )}
        </div>
        <div class="row">
          <Button icon="download" busy={exporting.isBusy} onClick={() => exporting.run()}>
            {tr(t`Download`)}
          </Button>
        </div>
      </div>
    </Panel>
  );
}
