import { useState } from 'preact/hooks';
import type { Form, Resource } from '../../../../core/index.ts';
import { FileButton, useFileDrop } from '../../../components/forms/drop-zone.tsx';
import { Button, Icon } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { t, tr } from '../../../language.ts';
import { ColumnsPreview } from './columns-preview.tsx';
import { RecordFields, rolesIn, UpdateFields } from './import-fields.tsx';
import { type ImportOptions, isSpreadsheet, looksLikeOneDocument } from './import-file.ts';
import { RunReport } from './run-report.tsx';
import { useImport } from './use-import.ts';

const maxFileNames = 5;

export function Import({ documents, form }: { documents: Resource<unknown>; form: Form }) {
  const roles = rolesIn(form);
  const canCreate = documents.form() !== undefined;
  const [files, setFiles] = useState<File[]>([]);
  const [options, setOptions] = useState<ImportOptions>({ role: canCreate ? '' : roles[0] });
  const change = (changes: ImportOptions) => setOptions((old) => ({ ...old, ...changes }));
  const { run, start, stop, clear } = useImport(documents);
  const isRunning = run?.state === 'running';

  async function choose(chosen: File[]) {
    const [first] = chosen;
    if (!first || isRunning) return;
    // Ignore an unreadable file, such as a folder, for now. The import reports it later.
    const isDocumentPerFile = await looksLikeOneDocument(first).catch(() => false);
    // How one spreadsheet was read says nothing about the next, unless that is a corrected copy.
    const isOther = first.name !== files[0]?.name && [first, ...files].some(isSpreadsheet);
    setOptions((old) => ({ ...(isOther ? { role: old.role, final: old.final } : old), isDocumentPerFile }));
    setFiles(chosen);
    clear();
  }
  const onFiles = (chosen: File[]) => void choose(chosen);

  const startButtonProps = (dryRun: boolean) => ({
    busy: isRunning && run.dryRun === dryRun,
    'aria-disabled': isRunning,
    onClick: () => isRunning || void start(files, { ...options, dryRun }),
  });
  const spreadsheet = files.find(isSpreadsheet);
  const names = files.slice(0, maxFileNames).map(({ name }) => name);

  return (
    <Panel title={tr(t`Import`)}>
      <div class="stack panel-body">
        <div class="drop-zone" {...useFileDrop(onFiles)}>
          <Icon name="upload" />
          <strong>{names.join(', ') || tr(t`Drop files here`)}</strong>
          {files.length > maxFileNames && <span>{tr(t`And ${files.length - maxFileNames} more.`)}</span>}
          <p class="hint">
            {tr(t`A spreadsheet, JSON Lines, a JSON array, or a JSON or YAML file for each document.`)}
          </p>
          <FileButton multiple onFiles={onFiles} />
        </div>
        {files.length > 0 && (
          <>
            {spreadsheet && (
              <ColumnsPreview
                key={spreadsheet}
                documents={documents}
                form={form}
                file={spreadsheet}
                options={options}
                onChange={change}
              />
            )}
            {!files.every(isSpreadsheet) && <RecordFields options={options} onChange={change} />}
            <UpdateFields options={options} onChange={change} roles={roles} canCreate={canCreate} />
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
