import type { Phrase } from '../../../../language/phrase.ts';
import type { Values } from '../../../core/index.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { t, tr } from '../../language.ts';
import { SourceField } from '../editor/index.ts';
import { type ControlProps, inputText } from './controls.tsx';
import { FileButton, useFileDrop } from './drop-zone.tsx';
import { readJsonText, stemOf } from './files.ts';
import { FormError } from './form-error.tsx';
import './json-input.css';

interface JsonInputProps {
  label: string;
  text: string;
  placeholder?: string;
  onChange: (text: string) => void;
  /** Takes the files that are dropped or chosen. By default the first becomes the text. */
  readFiles?: (files: File[]) => Promise<void>;
  multiple?: boolean;
}

/** An input for JSON, which can be typed, pasted, dropped or chosen as a file. */
export function JsonInput({ label, text, placeholder, onChange, readFiles, multiple }: JsonInputProps) {
  const reading = useSubmission(
    readFiles ?? (async ([file]: File[]) => file && onChange(await readJsonText(file))),
  );
  return (
    <div class="json-input" {...useFileDrop(reading.run)}>
      <div class="row">
        <div>
          <strong>{label}</strong>
          <p class="hint">{tr(t`Type or paste JSON, or drop a JSON or YAML file here.`)}</p>
        </div>
        <FileButton multiple={multiple} onFiles={reading.run} />
      </div>
      <FormError error={reading.error} />
      <SourceField {...{ label, text, placeholder, onChange }} />
    </div>
  );
}

/** Makes the control for a creation form's `text` field. Choosing a file also prefills the form's `name`. */
export const sourceInput = (label: Phrase) =>
  function SourceInput({ value, onChange, fill }: ControlProps & { fill: (values: Values) => void }) {
    return (
      <JsonInput
        label={tr(label)}
        text={inputText(value)}
        onChange={onChange}
        readFiles={async ([file]) => {
          if (!file) return;
          onChange(await readJsonText(file));
          fill({ name: stemOf(file) });
        }}
      />
    );
  };
