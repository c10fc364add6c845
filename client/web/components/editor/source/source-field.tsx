import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, Transaction } from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import type { Signal } from '@preact/signals';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { currentLanguage, t, tr } from '../../../language.ts';
import { noProblems, type Problem } from '../validation-errors.ts';
import { wholeText } from './cursor.ts';
import { diagnose, offsetOf } from './diagnose.ts';
import { completion } from './completion.ts';
import { type Guide, readOnlyGuard } from './schema-scope.ts';
import { basics, changeBetween, gutters } from './setup.ts';
import { phrases } from './theme.ts';
import './source-field.css';

interface SourceFieldProps {
  /** Its name for screen readers. */
  label: string;
  text: string;
  onChange?: (text: string) => void;
  /** Syntax errors are found here, and need not be passed in. */
  errors?: readonly Problem[];
  readOnly?: boolean;
  placeholder?: string;
  /** For a small value: no line numbers, and no list of errors. */
  bare?: boolean;
  guide?: Guide;
  /** A pointer to put the cursor at. It is cleared once that is done. */
  reveal?: Signal<{ pointer: string } | undefined>;
}

/** Checking waits for a pause in the typing, since it reads the whole text. */
const checkDelay = 300;
const mostListed = 5;
const settings = new Compartment();

/** A box for JSON text. */
export function SourceField(props: SourceFieldProps) {
  const { label, text, errors = noProblems, readOnly = false, bare, reveal } = props;
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;
  const shown = useRef(text);
  const [found, setFound] = useState<(Diagnostic & { line: number })[]>([]);

  useLayoutEffect(() => {
    const report = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (!docChanged || transactions.some((each) => each.annotation(Transaction.remote))) return;
      shown.current = state.field(wholeText);
      latest.current.onChange?.(shown.current);
    });
    // In a shadow root CodeMirror adopts its styles instead of writing a <style>, which the page's policy may refuse.
    const root = host.current?.attachShadow({ mode: 'open' });
    const guide = () => latest.current.guide;
    const extensions = [
      basics,
      bare ? [] : gutters,
      completion(guide),
      readOnlyGuard(guide),
      settings.of([]),
      report,
    ];
    view.current = new EditorView({ doc: text, extensions, parent: root, root });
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
    <div class={bare ? 'source bare' : 'source'} data-invalid={found.length > 0}>
      <div ref={host} class="source-view" />
      {!bare && (
        <div class="source-problems" aria-live="polite">
          {found.slice(0, mostListed).map(({ from, line, message }) => (
            <button type="button" onClick={() => goTo(from)}>
              {tr(t`Line ${line}: ${message}`)}
            </button>
          ))}
          {found.length > mostListed && (
            <p class="hint">{tr(t`More problems are marked in the text. F8 goes to the next.`)}</p>
          )}
        </div>
      )}
    </div>
  );
}
