import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { JsonError } from '../../../../json/error.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';
import { Button, IconButton } from '../button.tsx';
import { EmptyState, ErrorState } from '../states.tsx';
import { Tabs } from '../tabs.tsx';
import { toast } from '../toast.tsx';
import { EditorModel } from './editor-model.ts';
import type { Slot } from './form/context.ts';
import { FilteredForm } from './form/filtered-form.tsx';
import { initialValueFor } from './schema/initial-value.ts';
import { type LoadSchema, useSchemaRegistry } from './schema/use-registry.ts';
import { SourceField } from './source/source-field.tsx';
import { noErrors, type ValidationError } from './validation-errors.ts';
import './editor.css';

type View = 'form' | 'source';

export interface EditorProps {
  /** The JSON Schema. Pass the same object on each render, since a new one is indexed again. */
  schema: Json;
  /** Supplies the schemas that `$ref` names. The editor itself fetches nothing. */
  loadSchema?: LoadSchema;
  /**
   * The JSON text. Pass back each value from `onChange` synchronously: any other text resets the editor and
   * its undo history.
   */
  text: string;
  /** The saved text that "Only changed" compares with. The default is `text` before any edit. */
  original?: string;
  /** Gets the whole text after each edit, even while it does not parse. */
  onChange?: (text: string) => void;
  /** Reports whether any field holds input that is not in the text yet, such as the half-typed number `1.`. */
  onPendingInput?: (hasPendingInput: boolean) => void;
  errors?: readonly ValidationError[];
  readOnly?: boolean;
  /** What to show beside the field at a pointer. */
  slot?: Slot;
  /** A field to unfold and focus. Pass a new object to trigger this again. */
  reveal?: { pointer: string };
  initialView?: View;
}

function useEditorModel({ text, onChange, reveal }: EditorProps): EditorModel {
  const latest = useRef(onChange);
  latest.current = onChange;
  const model = useMemo(() => new EditorModel(text, (changed) => latest.current?.(changed)), []);

  useLayoutEffect(() => {
    if (text !== model.text.peek()) model.load(text);
  }, [text]);

  useLayoutEffect(() => {
    model.target.value = reveal && { pointer: reveal.pointer };
  }, [reveal]);

  return model;
}

/** Edits JSON text as a form or as source. An edit changes the characters of its own value and no others. */
export function Editor(props: EditorProps) {
  const { errors = noErrors, readOnly = false, onPendingInput } = props;
  const model = useEditorModel(props);
  const registry = useSchemaRegistry(props.schema, props.loadSchema);
  const [view, setView] = useState(props.initialView ?? 'form');
  const errorIndex = useRef(-1);

  const inputErrors = [...model.pendingInputs.value].flatMap(([pointer, { error }]) =>
    error ? [{ pointer, message: tr(error) }] : [],
  );
  const allErrors = inputErrors.length > 0 ? [...inputErrors, ...errors] : errors;
  useEffect(() => onPendingInput?.(inputErrors.length > 0), [inputErrors.length > 0]);

  function goToNextError() {
    errorIndex.current = (errorIndex.current + 1) % allErrors.length;
    model.target.value = { pointer: allErrors[errorIndex.current]?.pointer ?? '' };
  }

  function switchView(next: View) {
    if (next === view) return;
    const pointer = model.findPlace();
    setView(next);
    if (pointer) model.target.value = { pointer };
  }

  function format() {
    const content = model.content.value;
    if (content instanceof JsonError) toast(tr(content.phrase), { tone: 'danger' });
    else model.write(stringify(content, 2));
  }

  function form() {
    const value = model.content.value;
    const original = props.original ?? model.loadedText.value;
    if (!(value instanceof JsonError))
      return (
        <FilteredForm
          {...{ registry, model, value, readOnly, original }}
          errors={allErrors}
          slot={props.slot}
        />
      );
    if (model.text.value.trim() !== '') {
      return (
        <ErrorState
          title={tr(t`The form needs valid JSON`)}
          action={<Button onClick={() => setView('source')}>{tr(t`Fix it in the source`)}</Button>}
        >
          {tr(value.phrase)}
        </ErrorState>
      );
    }
    const start = () => model.write(stringify(initialValueFor(registry, [registry.root]), 2));
    return (
      <EmptyState
        title={tr(t`No content yet`)}
        action={!readOnly && <Button onClick={start}>{tr(t`Start from the schema`)}</Button>}
      >
        {!readOnly && tr(t`Start with the fields that the schema requires, or paste JSON into the source.`)}
      </EmptyState>
    );
  }

  const tools = (
    <>
      <span role="status">
        {allErrors.length > 0 && (
          <Button kind="danger" icon="alert" title={tr(t`Go to the next problem`)} onClick={goToNextError}>
            {tr(allErrors.length === 1 ? t`1 problem` : t`${allErrors.length} problems`)}
          </Button>
        )}
      </span>
      {!readOnly && (
        <>
          {view === 'source' && (
            <Button kind="quiet" onClick={format}>
              {tr(t`Tidy`)}
            </Button>
          )}
          <IconButton icon="undo" label={tr(t`Undo`)} inactive={!model.canUndo.value} onClick={model.undo} />
          <IconButton icon="redo" label={tr(t`Redo`)} inactive={!model.canRedo.value} onClick={model.redo} />
        </>
      )}
    </>
  );
  const tabs = [
    { id: 'form', label: tr(t`Form`) },
    { id: 'source', label: tr(t`Source`) },
  ] as const;

  return (
    <div class="editor">
      <Tabs label={tr(t`View`)} tabs={tabs} selected={view} onSelect={switchView} tools={tools}>
        {view === 'form' ? (
          form()
        ) : (
          <SourceField
            label={tr(t`Content as JSON`)}
            text={model.text.value}
            onChange={(text) => model.write(text, true)}
            errors={allErrors}
            readOnly={readOnly}
            scope={{ registry, schemas: [registry.root] }}
            reveal={model.target}
            onReady={(findPlace) => (model.findPlace = findPlace)}
          />
        )}
      </Tabs>
    </div>
  );
}
