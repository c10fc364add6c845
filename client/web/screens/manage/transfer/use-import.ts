import { useEffect, useRef, useState } from 'preact/hooks';
import { Problem, type Resource } from '../../../../core/index.ts';
import type { ImportReport } from '../../../../resources.ts';
import { isUnreachable } from '../../../components/index.ts';
import { useJob } from '../../../hooks/use-job.ts';
import { countRecords, importFile, type ImportOptions, isSpreadsheet } from './import-file.ts';

interface FileResult {
  file: string;
  report?: ImportReport;
  error?: unknown;
}

export interface ImportRun {
  dryRun: boolean;
  /** Whether changed records are saved in a role's lines. */
  updates: boolean;
  files: number;
  results: FileResult[];
  state: 'running' | 'done' | 'stopped';
  /** The file being imported, and how many of its records are done. */
  current?: { file: string; done?: number; records?: number };
}

/** A longer file is imported as a job, which shows progress and has no time limit. */
const maxDirectBytes = 32 * 1024;

/** Imports files one after another. Leaving the screen stops it. */
export function useImport(documents: Resource<unknown>) {
  const [run, setRun] = useState<ImportRun>();
  const job = useJob();
  const controller = useRef<AbortController>(null);
  const stop = () => controller.current?.abort();
  const update = (changes: Partial<ImportRun>) => setRun((old) => old && { ...old, ...changes });
  useEffect(() => stop, []);

  async function sendAsJob(file: File, options: ImportOptions, signal: AbortSignal) {
    update({ current: { file: file.name, records: await countRecords(file) } });
    const ended = new AbortController();
    const running = job.run<ImportReport>(async (asJob) => {
      const reply = await documents.submit({ ...options, file }, { form: 'import', signal, ...asJob });
      // If cancelling fails, the job goes on and is still followed to its end.
      const cancel = () => void reply.submit({}, { form: 'cancel' }).catch(() => undefined);
      signal.addEventListener('abort', cancel, { signal: ended.signal });
      return reply;
    });
    const { result, isCancelled } = await running.finally(() => ended.abort());
    if (isCancelled) stop();
    return result;
  }

  async function send(file: File, options: ImportOptions, signal: AbortSignal): Promise<FileResult> {
    const { isDocumentPerFile, ...fields } = options;
    update({ current: { file: file.name } });
    try {
      const isLong = (!isDocumentPerFile || isSpreadsheet(file)) && file.size > maxDirectBytes;
      const report = await (isLong
        ? sendAsJob(file, fields, signal)
        : importFile(documents, file, options, signal));
      return { file: file.name, report };
    } catch (error) {
      return { file: file.name, error };
    }
  }

  async function start(files: readonly File[], options: ImportOptions): Promise<void> {
    const { signal } = (controller.current = new AbortController());
    const { dryRun = false, role } = options;
    const results: FileResult[] = [];
    setRun({ dryRun, updates: Boolean(role), files: files.length, results: [], state: 'running' });
    for (const file of files) {
      const result = await send(file, options, signal);
      if (result.report || !signal.aborted) results.push(result);
      update({ results: [...results] });
      // Stop if the server is unreachable or the sign-in has expired, since the remaining files would fail too.
      const isSignedOut = result.error instanceof Problem && result.error.status === 401;
      if (signal.aborted || isUnreachable(result.error) || isSignedOut) break;
    }
    const isDone = results.length === files.length && !signal.aborted;
    update({ state: isDone ? 'done' : 'stopped', current: undefined });
  }

  const { done, total } = job.running?.data ?? {};
  const current = run?.current && { ...run.current, done, records: total ?? run.current.records };
  return { run: run && { ...run, current }, start, stop, clear: () => setRun(undefined) };
}
