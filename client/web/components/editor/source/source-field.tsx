import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, Transaction } from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import type { Signal } from '@preact/signals';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { currentLanguage, t, tr } from '../../../language.ts';
import { noErrors, type ValidationError } from '../validation-errors.ts';
import { completion } from './completion.ts';
import { documentText } from './cursor.ts';
import { diagnose, offsetOf } from './diagnose.ts';
import { placeIn } from './place.ts';
import { readOnlyGuard, type SchemaScope } from './schema-scope.ts';
import { baseExtensions, changeBetween, gutters } from './setup.ts';
import { phrases } from './theme.ts';
import './source-field.css';

interface SourceFieldProps {
  /** The field's accessible name. */
  label: string;
  text: string;
  onChange?: (text: string) => void;
  /** Validation errors to mark. The field finds syntax errors itself. */
  errors?: readonly ValidationError[];
  readOnly?: boolean;
  placeholder?: string;
  /** Leaves out the line numbers and the list of errors, to suit a small value. */
  compact?: boolean;
  scope?: SchemaScope;
  /** A signal with a pointer to move the cursor to. The field clears it afterwards. */
  reveal?: Signal<{ pointer: string } | undefined>;
  /** Gets a function that tells the pointer that the user is at. */
  onReady?: (findPlace: () => string | undefined) => void;
}

/** Diagnostics are debounced by this many milliseconds, since they parse the whole text. */
const checkDelay = 300;
const maxListed = 5;
const settings = new Compartment();

/** A CodeMirror editor for JSON text, with error markers and completion from a schema. */
export function SourceField(props: SourceFieldProps) {
  const { label, text, errors = noErrors, readOnly = false, compact, reveal } = props;
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;
  const shown = useRef(text);
  const [found, setFound] = useState<(Diagnostic & { line: number })[]>([]);

  useLayoutEffect(() => {
    const report = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (!docChanged || transactions.some((each) => each.annotation(Transaction.remote))) return;
      shown.current = state.field(documentText);
      latest.current.onChange?.(shown.current);
    });
    // In a shadow root, CodeMirror uses adopted stylesheets. Elsewhere it adds a <style>, which the content
    // security policy blocks.
    const root = host.current?.attachShadow({ mode: 'open' });
    const scope = () => latest.current.scope;
    const extensions = [
      baseExtensions,
      compact ? [] : gutters,
      completion(scope),
      readOnlyGuard(scope),
      settings.of([]),
      report,
    ];
    const created = new EditorView({ doc: text, extensions, parent: root, root });
    view.current = created;
    props.onReady?.(() => placeIn(created));
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    const attributes = { 'aria-label': label, 'aria-invalid': String(found.length > 0), tabindex: '0' };
    const hint = props.placeholder ? placeholder(props.placeholder) : [];
    const extensions = [
      EditorView.contentAttributes.of(attributes),
      EditorState.readOnly.of(readOnly),
      phrases(),
      hint,
    ];
    view.current?.dispatch({ effects: settings.reconfigure(extensions) });
  }, [label, readOnly, props.placeholder, found.length > 0, currentLanguage()]);

  useLayoutEffect(() => {
    if (text === shown.current) return;
    const annotations = [Transaction.remote.of(true), Transaction.addToHistory.of(false)];
    view.current?.dispatch({ changes: changeBetween(shown.current, text), annotations });
    shown.current = text;
  }, [text]);

  useEffect(() => {
    const timer = setTimeout(() => {
      if (!view.current) return;
      const { state } = view.current;
      const diagnostics = diagnose(state, errors);
      view.current.dispatch(setDiagnostics(state, diagnostics));
      setFound(diagnostics.map((each) => ({ ...each, line: state.doc.lineAt(each.from).number })));
    }, checkDelay);
    return () => clearTimeout(timer);
  }, [text, JSON.stringify(errors)]);

  function goTo(offset: number) {
    const anchor = Math.min(offset, shown.current.length);
    view.current?.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    view.current?.focus();
  }

  useLayoutEffect(() => {
    if (!reveal?.value || !view.current) return;
    goTo(offsetOf(view.current.state, reveal.value.pointer));
    reveal.value = undefined;
  }, [reveal?.value]);

  return (
    <div class={compact ? 'source compact' : 'source'} data-invalid={found.length > 0}>
      <div ref={host} class="source-view" />
      {!compact && (
        <div class="source-errors" aria-live="polite">
          {found.slice(0, maxListed).map(({ from, line, message }) => (
            <button type="button" onClick={() => goTo(from)}>
              {tr(t`Line ${line}: ${message}`)}
            </button>
          ))}
          {found.length > maxListed && (
            <p class="hint">{tr(t`More problems are marked in the text. F8 goes to the next.`)}</p>
          )}
        </div>
      )}
    </div>
  );
}
