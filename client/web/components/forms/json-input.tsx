import type { Phrase } from '../../../../language/phrase.ts';
import type { Values } from '../../../core/index.ts';
import { SourceField } from '../editor/index.ts';
import { t, tr } from '../../language.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { type ControlProps, textOf } from './controls.tsx';
import { FileButton, useDrop } from './drop-zone.tsx';
import { jsonTextIn, stemOf } from './files.ts';
import { Refused } from './form-error.tsx';

interface JsonInputProps {
  label: string;
  text: string;
  placeholder?: string;
  onChange: (text: string) => void;
  onFile?: (file: File) => void;
}

/** JSON that is typed, pasted, dropped or chosen as a file. */
export function JsonInput({ label, text, placeholder, onChange, onFile }: JsonInputProps) {
  const reading = useSubmission(async ([file]: File[]) => {
    if (!file) return;
    onChange(await jsonTextIn(file));
    onFile?.(file);
  });
  return (
    <div class="json-input" {...useDrop(reading.run)}>
      <div class="row">
        <div>
          <strong>{label}</strong>
          <p class="hint">{tr(t`Type or paste JSON, or drop a JSON or YAML file here.`)}</p>
        </div>
        <FileButton onFiles={reading.run} />
      </div>
      <Refused error={reading.error} />
      <SourceField {...{ label, text, placeholder, onChange }} />
    </div>
  );
}

/** The `text` of a form that makes something. A file also suggests its name. */
export const sourceInput = (label: Phrase) =>
  function SourceInput({ value, onChange, fill }: ControlProps & { fill: (values: Values) => void }) {
    return (
      <JsonInput
        label={tr(label)}
        text={textOf(value)}
        onChange={onChange}
        onFile={(file) => fill({ name: stemOf(file) })}
      />
    );
  };
