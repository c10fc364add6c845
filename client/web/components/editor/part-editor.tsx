import { useLayoutEffect, useMemo } from 'preact/hooks';
import { JsonError } from '../../../../json/error.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { tr } from '../../language.ts';
import { EditorModel } from './editor-model.ts';
import { Form } from './form/form.tsx';
import type { SchemaRegistry } from './schema/registry.ts';
import './editor.css';

interface PartEditorProps {
  registry: SchemaRegistry;
  schemas: readonly Json[];
  name: string;
  initial: Json;
  /** Gets the value as JSON text, or `undefined` while a field holds input that is not a value yet. */
  onChange: (text: string | undefined) => void;
}

/** The form for one value within a document, in the controls that its schemas call for. It takes the focus. */
export function PartEditor({ registry, schemas, name, initial, onChange }: PartEditorProps) {
  const model = useMemo(() => {
    const created = new EditorModel(stringify(initial), () => undefined);
    created.target.value = { pointer: '' };
    return created;
  }, []);
  const errors = [...model.pendingInputs.value].flatMap(([pointer, { error }]) =>
    error ? [{ pointer, message: tr(error) }] : [],
  );
  const text = errors.length > 0 ? undefined : model.text.value;
  useLayoutEffect(() => onChange(text), [text]);

  // What is typed first replaces the value.
  useLayoutEffect(() => {
    const control = document.activeElement;
    if (control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement) control.select();
  }, []);

  const value = model.content.value;
  if (value instanceof JsonError) throw value;
  return (
    <div class="editor">
      <Form {...{ registry, model, value, errors }} readOnly={false} part={{ name, schemas }} />
    </div>
  );
}
