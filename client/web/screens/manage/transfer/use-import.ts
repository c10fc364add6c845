import { useEffect, useRef, useState } from 'preact/hooks';
import { Problem, type Resource } from '../../../../core/index.ts';
import type { ImportReport } from '../../../../resources.ts';
import { isUnreachable } from '../../../components/index.ts';
import { type SchemaDetail, totalOf } from '../schema/schema-detail.ts';
import { countRecords, importFile, type ImportOptions } from './import-file.ts';

interface FileResult {
  file: string;
  report?: ImportReport;
  error?: unknown;
}

export interface ImportRun {
  dryRun: boolean;
  files: number;
  results: FileResult[];
  state: 'running' | 'done' | 'stopped';
  /** The file being imported, and its progress. */
  current?: { file: string; created?: number; records?: number };
}

const pollIntervalMs = 700;

/**
 * Reports progress within a file by polling the schema's document count, since the server responds only when
 * the whole file is done.
 */
async function pollCreatedCount(
  schema: Resource<SchemaDetail>,
  signal: AbortSignal,
  onCount: (created: number) => void,
) {
  const count = async () => totalOf((await schema.refresh({ signal })).data);
  const before = await count();
  void (async () => {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, pollIntervalMs));
      onCount(Math.max(0, (await count()) - before));
    }
  })().catch(() => undefined); // Aborting ends the loop. The import itself reports other failures.
}

/** Imports files one after another. Leaving the screen stops it. */
export function useImport(schema: Resource<SchemaDetail>, documents: Resource<unknown>) {
  const [run, setRun] = useState<ImportRun>();
  const controller = useRef<AbortController>(null);
  const stop = () => controller.current?.abort();
  const update = (changes: Partial<ImportRun>) => setRun((old) => old && { ...old, ...changes });
  useEffect(() => stop, []);

  async function send(file: File, options: ImportOptions, signal: AbortSignal): Promise<FileResult> {
    const watching = new AbortController();
    update({ current: { file: file.name } });
    try {
      if (!options.isDocumentPerFile && !options.dryRun) {
        const records = await countRecords(file);
        await pollCreatedCount(schema, watching.signal, (created) =>
          update({ current: { file: file.name, created, records } }),
        );
      }
      return { file: file.name, report: await importFile(documents, file, options, signal) };
    } catch (error) {
      return { file: file.name, error };
    } finally {
      watching.abort();
    }
  }

  async function start(files: readonly File[], options: ImportOptions) {
    const { signal } = (controller.current = new AbortController());
    const results: FileResult[] = [];
    setRun({ dryRun: options.dryRun, files: files.length, results: [], state: 'running' });
    for (const file of files) {
      const result = await send(file, options, signal);
      if (signal.aborted) break;
      results.push(result);
      update({ results: [...results] });
      // Stop if the server is unreachable or the sign-in has expired, since the remaining files would fail too.
      if (isUnreachable(result.error) || (result.error instanceof Problem && result.error.status === 401))
        break;
    }
    update({ state: results.length === files.length ? 'done' : 'stopped', current: undefined });
  }

  return { run, start, stop, clear: () => setRun(undefined) };
}
