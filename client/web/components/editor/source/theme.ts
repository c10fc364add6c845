import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { t, tr } from '../../../language.ts';

const tint = (percent: number) => `color-mix(in srgb, var(--accent) ${percent}%, transparent)`;

/** The CodeMirror theme. Every colour is a design token, so it serves both light and dark. */
export const theme = [
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--code-key)' },
      { tag: tags.string, color: 'var(--code-string)' },
      { tag: tags.number, color: 'var(--code-number)' },
      { tag: [tags.bool, tags.null], color: 'var(--code-word)' },
    ]),
  ),
  EditorView.theme({
    '&': { maxHeight: 'var(--source-height)', fontSize: 'calc(var(--text-body) - 1px)' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--font-code)', lineHeight: '1.6', borderRadius: 'var(--radius)' },
    '.cm-content': { minHeight: 'var(--source-min-height)', padding: '5px 0', caretColor: 'var(--text)' },
    '.cm-line': { padding: '0 0.625rem' },
    '.cm-placeholder': { color: 'var(--muted)' },
    '.cm-gutters': { background: 'var(--surface)', color: 'var(--muted)', border: 'none' },
    '.cm-lineNumbers .cm-gutterElement': { minWidth: '2.5rem' },
    '.cm-activeLine': { background: 'none' },
    '&.cm-focused .cm-activeLine': { background: tint(6) },
    '&.cm-focused .cm-matchingBracket, .cm-searchMatch': { background: tint(20) },
    '.cm-foldPlaceholder': { background: 'var(--sunken)', color: 'var(--muted)', border: 'none' },
    '.cm-lintRange-error': {
      backgroundImage: 'none',
      backgroundColor: 'var(--danger-soft)',
      textDecoration: 'underline wavy var(--danger) 1px',
      textUnderlineOffset: '3px',
    },
    '.cm-tooltip, .cm-panels': {
      background: 'var(--surface)',
      color: 'var(--text)',
      fontFamily: 'var(--font)',
    },
    '.cm-tooltip': {
      border: '1px solid var(--line)',
      borderRadius: 'var(--radius)',
      boxShadow: 'var(--shadow)',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': {
      fontFamily: 'var(--font-code)',
      maxHeight: '14rem',
      padding: '4px',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 8px', borderRadius: '4px' },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
      background: 'var(--accent-soft)',
      color: 'var(--text)',
    },
    '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: '700' },
    '.cm-completionDetail': {
      marginLeft: '1em',
      color: 'var(--muted)',
      fontFamily: 'var(--font)',
      fontStyle: 'normal',
    },
    '.cm-tooltip.cm-completionInfo, .cm-diagnostic': { padding: '6px 10px' },
    '.cm-diagnostic-error': { border: 'none', color: 'var(--danger)' },
    '.cm-panels-top': { borderBottom: '1px solid var(--line)', zIndex: '1' },
    '.cm-textfield, .cm-button, .cm-button:active': {
      background: 'var(--surface)',
      color: 'var(--text)',
      border: '1px solid var(--line-strong)',
      borderRadius: 'var(--radius)',
      font: 'inherit',
    },
    '.cm-panel.cm-search label': { fontSize: 'inherit' },
    '.cm-panel.cm-search [name=close]': { color: 'var(--muted)', padding: '4px 8px' },
  }),
];

/** Translations of CodeMirror's built-in labels, keyed by its phrase names. */
export const phrases = () =>
  EditorState.phrases.of({
    Find: tr(t`Find`),
    Replace: tr(t`Replace with`),
    next: tr(t`Next match`),
    previous: tr(t`Previous match`),
    all: tr(t`All matches`),
    'match case': tr(t`Match case`),
    regexp: tr(t`Regular expression`),
    'by word': tr(t`Whole words`),
    replace: tr(t`Replace`),
    'replace all': tr(t`Replace all`),
    close: tr(t`Close`),
    'Go to line': tr(t`Go to line`),
    navigate: tr(t`Go`),
    Completions: tr(t`Suggestions`),
    'Fold line': tr(t`Fold`),
    'Unfold line': tr(t`Unfold`),
    unfold: tr(t`Unfold`),
  });
