import { useEffect } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import { Button } from '../../components/index.ts';
import { Panel } from '../../components/panel.tsx';
import { t, tr } from '../../language.ts';
import { schemaAddress } from '../manage/addresses.ts';
import { RunReport } from '../manage/transfer/run-report.tsx';
import { useImport } from '../manage/transfer/use-import.ts';
import type { Samples } from './samples.ts';

interface FirstImportProps {
  schema: string;
  documents: Resource<unknown>;
  samples: Samples;
  namePointer: string;
}

/** Imports the files that the schema was inferred from. */
export function FirstImport({ schema, documents, samples, namePointer }: FirstImportProps) {
  const { files, isDocumentPerFile } = samples;
  const { run, start, stop } = useImport(documents);
  useEffect(() => void start(files, { isDocumentPerFile, name: namePointer, generateNames: true }), []);
  // Leaving the screen would stop the import, so the links wait for its end.
  const tools =
    run?.state === 'running' ? (
      <Button kind="quiet" onClick={stop}>
        {tr(t`Stop`)}
      </Button>
    ) : (
      <>
        {' '}
        <a class="button quiet" href={schemaAddress(schema, 'files')}>
          {tr(t`Import documents`)}
        </a>
        <a class="button" href={schemaAddress(schema)}>
          {tr(t`Follow the progress`)}
        </a>
      </>
    );
  return (
    <Panel title={tr(t`Import`)} tools={tools}>
      <div class="stack panel-body">{run && <RunReport run={run} />}</div>
    </Panel>
  );
}
