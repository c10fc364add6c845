import { standardKeymap } from '@codemirror/commands';
import { Compartment, EditorState } from '@codemirror/state';
import { Decoration, EditorView, keymap } from '@codemirror/view';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { changeBetween } from '../source/setup.ts';
import type { Range } from './spans.ts';

interface Mark extends Range {
  label: string | undefined;
  /** Which of the colours it has. */
  tone: number;
}

const colours = ['--accent', '--success', '--code-number', '--code-word', '--danger'];

const theme = EditorView.theme({
  '&': { maxHeight: '24rem' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'inherit', lineHeight: '2' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 0.625rem' },
  mark: {
    padding: '2px 0',
    borderBottom: '2px solid var(--tone)',
    background: 'color-mix(in srgb, var(--tone) 16%, transparent)',
    color: 'inherit',
  },
  'mark[data-label]::after': {
    content: 'attr(data-label)',
    margin: '0 0.25rem',
    fontSize: '0.6875rem',
    fontWeight: '600',
  },
  ...Object.fromEntries(
    colours.map((colour, tone) => [`mark[data-tone="${tone}"]`, { '--tone': `var(${colour})` }]),
  ),
});

const settings = new Compartment();

function decorationOf({ from, to, label, tone }: Mark) {
  const attributes = { 'data-tone': String(tone % colours.length), ...(label && { 'data-label': label }) };
  return Decoration.mark({ tagName: 'mark', attributes }).range(from, to);
}

interface MarkedTextProps {
  text: string;
  marks: Mark[];
  label: string;
  view: RefObject<EditorView | null>;
  onSelect: (hasSelection: boolean) => void;
}

/**
 * A text with its marks, which can be selected but not changed. It is a CodeMirror view, since plain text has no
 * caret for the keyboard, and a text box can neither show marks nor keep carriage returns.
 */
export function MarkedText({ text, marks, label, view, onSelect }: MarkedTextProps) {
  const host = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    // As in the source view, the content security policy allows CodeMirror's styles only in a shadow root.
    const root = host.current?.attachShadow({ mode: 'open' });
    const extensions = [
      EditorState.lineSeparator.of('\n'),
      EditorState.readOnly.of(true),
      EditorView.lineWrapping,
      EditorView.perLineTextDirection.of(true),
      EditorView.updateListener.of(({ state }) => onSelect(!state.selection.main.empty)),
      keymap.of(standardKeymap),
      theme,
      settings.of([]),
    ];
    view.current = new EditorView({ extensions, parent: root, root });
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    const shown = view.current?.state.doc.toString() ?? '';
    view.current?.dispatch({
      changes: shown === text ? [] : changeBetween(shown, text),
      effects: settings.reconfigure([
        EditorView.decorations.of(Decoration.set(marks.map(decorationOf), true)),
        EditorView.contentAttributes.of({
          'aria-label': label,
          dir: 'auto',
          inputmode: 'none',
          tabindex: '0',
        }),
      ]),
    });
  }, [text, label, JSON.stringify(marks)]);

  return <div ref={host} class="source-view" />;
}
