import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Named, Schema } from '../../../../resources.ts';
import { FormError } from '../../../components/forms/form-error.tsx';
import { Button, Field, Notice } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { useSubmission } from '../../../hooks/use-action.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';

const formats = {
  jsonl: { type: 'application/x-ndjson', name: t`JSON Lines, for importing` },
  csv: { type: 'text/csv', name: t`CSV, for a spreadsheet` },
  tsv: { type: 'text/tab-separated-values', name: t`TSV, with tabs between the cells` },
  xlsx: {
    type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    name: t`Excel workbook, for editing and importing again`,
  },
  zip: { type: 'application/x-ndjson', name: t`A zip with a JSON file for each document` },
};

/** A set of revisions that can be exported. `suffix` goes in the file's name. */
interface Source {
  key: string;
  label: string;
  suffix?: string;
  link: () => Pick<Resource<unknown>, 'stream'>;
}

function sourcesOf(schema: Resource<Schema>, releases: Resource<Named>[]): Source[] {
  const published = () => schema.follow('published', { query: { limit: 1 } }).follow('export');
  return [
    { key: '', label: tr(t`The documents' finals`), link: () => schema.follow('export') },
    ...schema.data.roles.map((role) => ({
      key: role,
      label: tr(t`The newest work of ${role}`),
      suffix: role,
      link: () => schema.follow('export', { variables: { role } }),
    })),
    // No role's name is blank or shaped like an id, so these keys are distinct.
    { key: ' ', label: tr(t`What is published`), suffix: 'published', link: published },
    ...releases.map((release) => ({
      key: release.data.id,
      label: tr(t`The release ${release.data.name}`),
      suffix: release.data.name,
      link: () => release.follow('export'),
    })),
  ];
}

/** An empty CSV file still has its mark. */
const byteOrderMarkLength = 3;

function download(blob: Blob, name: string) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser reads the blob asynchronously after the click, so revoke its URL later.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Export({ schema }: { schema: Resource<Schema> }) {
  const [key, setKey] = useState('');
  const [format, setFormat] = useState<keyof typeof formats>('jsonl');
  const [wasEmpty, setEmpty] = useState(false);
  const releases = useLoad(
    (signal) => schema.follow('releases', { query: { sort: '-time' } }).get({ signal }),
    [schema],
  );
  const sources = sourcesOf(schema, releases.value?.embedded<Named>('item') ?? []);

  const exporting = useSubmission(async () => {
    const source = sources.find((each) => each.key === key);
    if (!source) return;
    const blob = await (await source.link().stream({ accept: formats[format].type, timeout: 0 })).blob();
    const isEmpty = blob.size <= byteOrderMarkLength;
    setEmpty(isEmpty);
    if (isEmpty) return;
    const file = format === 'zip' ? (await import('./zip.ts')).zipOfRecords(await blob.text()) : blob;
    download(file, `${[schema.data.name, source.suffix].filter(Boolean).join('-')}.${format}`);
  });

  return (
    <Panel title={tr(t`Export`)}>
      <div class="stack panel-body">
        <div class="field-grid">
          <Field label={tr(t`What to export`)}>
            {(control) => (
              <select {...control} value={key} onChange={(event) => setKey(event.currentTarget.value)}>
                {sources.map((source) => (
                  <option value={source.key}>{source.label}</option>
                ))}
              </select>
            )}
          </Field>
          <Field label={tr(t`Format`)}>
            {(control) => (
              <select
                {...control}
                value={format}
                onChange={(event) => setFormat(event.currentTarget.value as keyof typeof formats)}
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
