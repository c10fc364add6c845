import '../../../../client/web/styles/index.css';
import { signal } from '@preact/signals';
import { render } from 'preact';
import { Changes, Editor, SourceField } from '../../../../client/web/components/editor/index.ts';
import { Badge, Toasts } from '../../../../client/web/components/index.ts';
import { setLanguage } from '../../../../client/web/language.ts';
import { parse } from '../../../../json/parse.ts';
import { Gallery } from './gallery.tsx';

// Tests pass JSON into the page as text, so that numbers keep every digit.
const state = { text: signal(''), props: signal({}), changes: 0, hasPendingInput: false };
const main = document.querySelector('main');
Object.assign(main.style, { maxWidth: '60rem', margin: '0 auto', padding: 'min(1.5rem, 2vw)' });

function show(content) {
  render(null, main);
  render([<h1 class="visually-hidden">Harness</h1>, content, <Toasts />], main);
}

function onChange(text) {
  state.text.value = text;
  state.changes++;
}

function Edited({ schema, others = {}, comments = {} }) {
  return (
    <Editor
      schema={schema}
      loadSchema={async (uri) => (uri in others ? parse(others[uri]) : undefined)}
      text={state.text.value}
      onChange={onChange}
      onPendingInput={(hasPendingInput) => (state.hasPendingInput = hasPendingInput)}
      slot={(pointer) => comments[pointer] && <Badge icon="comment">{comments[pointer]}</Badge>}
      {...state.props.value}
    />
  );
}

const Pasted = () => (
  <SourceField label="Schema" text={state.text.value} onChange={onChange} placeholder="Paste" />
);

Object.assign(window, {
  state,
  setLanguage,
  showEditor({ schema, text, others, comments, ...props }) {
    state.changes = 0;
    state.text.value = text;
    state.props.value = props;
    show(<Edited schema={parse(schema)} others={others} comments={comments} />);
  },
  showSourceField() {
    state.text.value = '';
    show(<Pasted />);
  },
  showChanges(text, content = 'null') {
    const changes = parse(text).map((change) => Object.fromEntries(change));
    show(<Changes changes={changes} content={parse(content)} />);
  },
  showGallery: () => show(<Gallery />),
});
