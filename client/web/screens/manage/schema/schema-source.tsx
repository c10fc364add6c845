import { JsonError } from '../../../../../json/error.ts';
import type { Source } from '../../../../../json/source.ts';
import type { Values } from '../../../../core/index.ts';
import { inputText } from '../../../components/forms/controls.tsx';
import { readJsonText, readSourceFile, stemOf } from '../../../components/forms/files.ts';
import { JsonInput } from '../../../components/forms/json-input.tsx';
import type { CustomControlProps } from '../../../components/forms/use-api-form.tsx';
import { t, tr } from '../../../language.ts';
import { arrangeFiles } from './schema-files.ts';

async function readAll(files: readonly File[]): Promise<Map<string, Source>> {
  const sources = new Map<string, Source>();
  for (const file of files) {
    if (sources.has(file.name)) throw new Error(tr(t`Two files are called ${file.name}.`));
    const source = await readSourceFile(file).catch((error: unknown) => {
      throw error instanceof JsonError ? new Error(`${file.name}: ${tr(error.phrase)}`) : error;
    });
    sources.set(file.name, source);
  }
  return sources;
}

interface SchemaSourceProps {
  /** A form's `text`, `files` and `path`. */
  values: Values;
  change: (values: Values) => void;
  onMainFile?: (file: File) => void;
}

/** The input for a JSON Schema, which may come as several files. The main one is shown for editing. */
export function SchemaSource({ values, change, onMainFile }: SchemaSourceProps) {
  async function read(files: File[]) {
    const arranged = files.length > 1 ? arrangeFiles(await readAll(files)) : undefined;
    const main = files.find(({ name }) => name === arranged?.path) ?? files[0];
    if (!main) return;
    change({ text: await readJsonText(main), path: arranged?.path, files: arranged?.files });
    onMainFile?.(main);
  }

  const others = typeof values.files === 'object' ? Object.keys(values.files ?? {}) : [];
  return (
    <>
      <JsonInput
        label={tr(t`JSON Schema`)}
        text={inputText(values.text)}
        onChange={(text) => change({ text })}
        readFiles={read}
        multiple
      />
      <p class="hint">
        {tr(
          others.length > 0
            ? t`Its other files: ${others.join(', ')}`
            : t`If it refers to other files, drop them all at once.`,
        )}
      </p>
    </>
  );
}

/** The control for the `text` of the form that adds a schema. Choosing a file also prefills the `name`. */
export function SchemaSourceControl({ values, change, fill }: CustomControlProps) {
  return <SchemaSource {...{ values, change }} onMainFile={(file) => fill({ name: stemOf(file) })} />;
}
