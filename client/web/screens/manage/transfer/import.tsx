import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import { t, tr } from '../../../language.ts';
import { Button, Field, Icon } from '../../../components/index.ts';
import { Control, textOf } from '../../../components/forms/controls.tsx';
import { FileButton, useDrop } from '../../../components/forms/drop-zone.tsx';
import { Panel } from '../../../components/panel.tsx';
import type { Managed } from '../schema/schema-detail.ts';
import { type ImportOptions, looksLikeOneDocument } from './import-file.ts';
import { RunReport } from './run-report.tsx';
import { useImport } from './use-import.ts';

type Reading = Omit<ImportOptions, 'dryRun'>;

const mostNamed = 5;

function ReadingFields({ reading, onChange }: { reading: Reading; onChange: (reading: Reading) => void }) {
  return (
    <div class="field-grid">
      <Field label={tr(t`Each file holds`)}>
        {(control) => (
          <select
            {...control}
            value={reading.isOneEach ? 'one' : 'many'}
            onChange={(event) => onChange({ ...reading, isOneEach: event.currentTarget.value === 'one' })}
          >
            <option value="many">{tr(t`Many records, one for each document`)}</option>
            <option value="one">{tr(t`One document, named after the file`)}</option>
          </select>
        )}
      </Field>
      {!reading.isOneEach && (
        <>
          <Control
            field={{ name: 'name', prompt: tr(t`Where a record has its name`) }}
            hint={tr(t`A path such as /id. Empty means /name.`)}
            value={reading.name}
            onChange={(name) => onChange({ ...reading, name: textOf(name) })}
          />
          <Control
            field={{ name: 'content', prompt: tr(t`Where it has its content`) }}
            hint={tr(t`Empty suits a whole record, or an export.`)}
            value={reading.content}
            onChange={(content) => onChange({ ...reading, content: textOf(content) })}
          />
        </>
      )}
    </div>
  );
}

export function Import({ schema, documents }: { schema: Resource<Managed>; documents: Resource<unknown> }) {
  const [files, setFiles] = useState<File[]>([]);
  const [reading, setReading] = useState<Reading>({ isOneEach: false, name: '', content: '' });
  const { run, start, stop, clear } = useImport(schema, documents);
  const isRunning = run?.state === 'running';

  async function choose(chosen: File[]) {
    const [first] = chosen;
    if (!first || isRunning) return;
    // A file that cannot be read, such as a folder, is reported when its turn comes.
    const isOneEach = await looksLikeOneDocument(first).catch(() => false);
    setReading((old) => ({ ...old, isOneEach }));
    setFiles(chosen);
    clear();
  }
  const onFiles = (chosen: File[]) => void choose(chosen);

  const starter = (dryRun: boolean) => ({
    busy: isRunning && run.dryRun === dryRun,
    'aria-disabled': isRunning,
    onClick: () => isRunning || void start(files, { ...reading, dryRun }),
  });
  const names = files.slice(0, mostNamed).map(({ name }) => name);

  return (
    <Panel title={tr(t`Import`)}>
      <div class="stack panel-body">
        <div class="drop-zone" {...useDrop(onFiles)}>
          <Icon name="upload" />
          <strong>{names.join(', ') || tr(t`Drop files here`)}</strong>
          {files.length > mostNamed && <span>{tr(t`And ${files.length - mostNamed} more.`)}</span>}
          <p class="hint">
            {tr(
              t`JSON Lines, a JSON array, or a JSON or YAML file for each document. An import never changes a document.`,
            )}
          </p>
          <FileButton multiple onFiles={onFiles} />
        </div>
        {files.length > 0 && (
          <>
            <ReadingFields reading={reading} onChange={setReading} />
            <div class="row">
              <Button kind="primary" {...starter(false)}>
                {tr(t`Import`)}
              </Button>
              <Button {...starter(true)}>{tr(t`Check first`)}</Button>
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
