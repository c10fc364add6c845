import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import { Control, inputText } from '../../../components/forms/controls.tsx';
import { FileButton, useFileDrop } from '../../../components/forms/drop-zone.tsx';
import { Button, Field, Icon } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { t, tr } from '../../../language.ts';
import type { SchemaDetail } from '../schema/schema-detail.ts';
import { type ImportOptions, looksLikeOneDocument } from './import-file.ts';
import { RunReport } from './run-report.tsx';
import { useImport } from './use-import.ts';

type RecordOptions = Omit<ImportOptions, 'dryRun'>;

const maxFileNames = 5;

function RecordOptionFields({
  recordOptions,
  onChange,
}: {
  recordOptions: RecordOptions;
  onChange: (recordOptions: RecordOptions) => void;
}) {
  return (
    <div class="field-grid">
      <Field label={tr(t`Each file holds`)}>
        {(control) => (
          <select
            {...control}
            value={recordOptions.isDocumentPerFile ? 'one' : 'many'}
            onChange={(event) =>
              onChange({ ...recordOptions, isDocumentPerFile: event.currentTarget.value === 'one' })
            }
          >
            <option value="many">{tr(t`Many records, one for each document`)}</option>
            <option value="one">{tr(t`One document, named after the file`)}</option>
          </select>
        )}
      </Field>
      {!recordOptions.isDocumentPerFile && (
        <>
          <Control
            field={{ name: 'name', prompt: tr(t`Where a record has its name`) }}
            hint={tr(t`A path such as /id. Empty means /name.`)}
            value={recordOptions.name}
            onChange={(name) => onChange({ ...recordOptions, name: inputText(name) })}
          />
          <Control
            field={{ name: 'content', prompt: tr(t`Where it has its content`) }}
            hint={tr(t`Empty suits a whole record, or an export.`)}
            value={recordOptions.content}
            onChange={(content) => onChange({ ...recordOptions, content: inputText(content) })}
          />
        </>
      )}
    </div>
  );
}

export function Import({
  schema,
  documents,
}: {
  schema: Resource<SchemaDetail>;
  documents: Resource<unknown>;
}) {
  const [files, setFiles] = useState<File[]>([]);
  const [recordOptions, setRecordOptions] = useState<RecordOptions>({
    isDocumentPerFile: false,
    name: '',
    content: '',
  });
  const { run, start, stop, clear } = useImport(schema, documents);
  const isRunning = run?.state === 'running';

  async function choose(chosen: File[]) {
    const [first] = chosen;
    if (!first || isRunning) return;
    // Ignore an unreadable file, such as a folder, for now. The import reports it later.
    const isDocumentPerFile = await looksLikeOneDocument(first).catch(() => false);
    setRecordOptions((old) => ({ ...old, isDocumentPerFile }));
    setFiles(chosen);
    clear();
  }
  const onFiles = (chosen: File[]) => void choose(chosen);

  const startButtonProps = (dryRun: boolean) => ({
    busy: isRunning && run.dryRun === dryRun,
    'aria-disabled': isRunning,
    onClick: () => isRunning || void start(files, { ...recordOptions, dryRun }),
  });
  const names = files.slice(0, maxFileNames).map(({ name }) => name);

  return (
    <Panel title={tr(t`Import`)}>
      <div class="stack panel-body">
        <div class="drop-zone" {...useFileDrop(onFiles)}>
          <Icon name="upload" />
          <strong>{names.join(', ') || tr(t`Drop files here`)}</strong>
          {files.length > maxFileNames && <span>{tr(t`And ${files.length - maxFileNames} more.`)}</span>}
          <p class="hint">
            {tr(
              t`JSON Lines, a JSON array, or a JSON or YAML file for each document. An import never changes a document.`,
            )}
          </p>
          <FileButton multiple onFiles={onFiles} />
        </div>
        {files.length > 0 && (
          <>
            <RecordOptionFields recordOptions={recordOptions} onChange={setRecordOptions} />
            <div class="row">
              <Button kind="primary" {...startButtonProps(false)}>
                {tr(t`Import`)}
              </Button>
              <Button {...startButtonProps(true)}>{tr(t`Check first`)}</Button>
              {isRunning && (
                <Button kind="quiet" onClick={stop}>
                  {tr(t`Stop`)}
                </Button>
              )}
            </div>
          </>
        )}
        {run && <RunReport key={isRunning} run={run} />}
      </div>
    </Panel>
  );
}
