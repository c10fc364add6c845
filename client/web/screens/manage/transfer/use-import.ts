import { useEffect, useRef, useState } from 'preact/hooks';
import { Problem, type Resource } from '../../../../core/index.ts';
import type { ImportReport } from '../../../../resources.ts';
import { isUnreachable } from '../../../components/index.ts';
import { type Managed, totalOf } from '../schema/schema-detail.ts';
import { importFile, type ImportOptions, recordsIn } from './import-file.ts';

interface Outcome {
  file: string;
  report?: ImportReport;
  error?: unknown;
}

export interface Run {
  dryRun: boolean;
  files: number;
  outcomes: Outcome[];
  state: 'running' | 'done' | 'stopped';
  /** The file that is on its way, and how far it has come. */
  current?: { file: string; created?: number; records?: number };
}

const countingPause = 700;

/** The server answers only when a file is done, so progress within one is read from the schema's counts. */
async function watchCount(
  schema: Resource<Managed>,
  signal: AbortSignal,
  onCount: (created: number) => void,
) {
  const count = async () => totalOf((await schema.refresh({ signal })).data);
  const before = await count();
  void (async () => {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, countingPause));
      onCount(Math.max(0, (await count()) - before));
    }
  })().catch(() => undefined); // The signal ends it, and the import itself reports any other failure.
}

/** Imports files one after another. Leaving the screen stops it. */
export function useImport(schema: Resource<Managed>, documents: Resource<unknown>) {
  const [run, setRun] = useState<Run>();
  const controller = useRef<AbortController>(null);
  const stop = () => controller.current?.abort();
  const update = (changes: Partial<Run>) => setRun((old) => old && { ...old, ...changes });
  useEffect(() => stop, []);

  async function send(file: File, options: ImportOptions, signal: AbortSignal): Promise<Outcome> {
    const watching = new AbortController();
    update({ current: { file: file.name } });
    try {
      if (!options.isOneEach && !options.dryRun) {
        const records = await recordsIn(file);
        await watchCount(schema, watching.signal, (created) =>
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
    const outcomes: Outcome[] = [];
    setRun({ dryRun: options.dryRun, files: files.length, outcomes: [], state: 'running' });
    for (const file of files) {
      const outcome = await send(file, options, signal);
      if (signal.aborted) break;
      outcomes.push(outcome);
      update({ outcomes: [...outcomes] });
      // The other files would only fail for the same reason.
      if (isUnreachable(outcome.error) || (outcome.error instanceof Problem && outcome.error.status === 401))
        break;
    }
    update({ state: outcomes.length === files.length ? 'done' : 'stopped', current: undefined });
  }

  return { run, start, stop, clear: () => setRun(undefined) };
}
