import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { JsonError } from '../../../../json/error.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';
import { Button, IconButton } from '../button.tsx';
import { Empty, Failure } from '../states.tsx';
import { Tabs } from '../tabs.tsx';
import { toast } from '../toast.tsx';
import type { Slot } from './form/context.ts';
import { Form } from './form/form.tsx';
import { noProblems, type Problem } from './validation-errors.ts';
import { blankFor } from './schema/initial-value.ts';
import { type LoadSchema, useLibrary } from './schema/use-registry.ts';
import { Session } from './editor-model.ts';
import { SourceField } from './source/source-field.tsx';
import './editor.css';

type View = 'form' | 'source';

export interface EditorProps {
  /** Keep it the same object between renders. */
  schema: Json;
  /** Supplies the schemas that `$ref` names. The editor itself fetches nothing. */
  loadSchema?: LoadSchema;
  /** Pass back what `onChange` gave, at once. Any other text is loaded afresh, with no history. */
  text: string;
  /** Gets the whole text after each edit, even while it does not parse. */
  onChange?: (text: string) => void;
  /** Says whether a field holds something that is not in the text yet, such as the number `1.`. */
  onUnfinished?: (isUnfinished: boolean) => void;
  errors?: readonly Problem[];
  readOnly?: boolean;
  /** What to show beside the field at a pointer. */
  slot?: Slot;
  /** Unfolds and focuses a field, each time it is a new object. */
  reveal?: { pointer: string };
  initialView?: View;
}

function useSession({ text, onChange, reveal }: EditorProps): Session {
  const latest = useRef(onChange);
  latest.current = onChange;
  const session = useMemo(() => new Session(text, (changed) => latest.current?.(changed)), []);

  useLayoutEffect(() => {
    if (text !== session.text.peek()) session.load(text);
  }, [text]);

  useLayoutEffect(() => {
    session.target.value = reveal && { pointer: reveal.pointer };
  }, [reveal]);

  return session;
}

/** Edits JSON text as a form or as source. An edit changes the characters of its own value and no others. */
export function Editor(props: EditorProps) {
  const { errors = noProblems, readOnly = false, onUnfinished } = props;
  const session = useSession(props);
  const library = useLibrary(props.schema, props.loadSchema);
  const [view, setView] = useState(props.initialView ?? 'form');
  const visited = useRef(-1);

  const unfinished = [...session.drafts.value].flatMap(([pointer, { fault }]) =>
    fault ? [{ pointer, message: tr(fault) }] : [],
  );
  const problems = unfinished.length > 0 ? [...unfinished, ...errors] : errors;
  useEffect(() => onUnfinished?.(unfinished.length > 0), [unfinished.length > 0]);

  function visitNextProblem() {
    visited.current = (visited.current + 1) % problems.length;
    session.target.value = { pointer: problems[visited.current]?.pointer ?? '' };
  }

  function tidy() {
    const content = session.content.value;
    if (content instanceof JsonError) toast(tr(content.phrase), { tone: 'danger' });
    else session.write(stringify(content, 2));
  }

  function form() {
    const value = session.content.value;
    if (!(value instanceof JsonError))
      return <Form {...{ library, session, value, problems, readOnly }} slot={props.slot} />;
    if (session.text.value.trim() !== '') {
      return (
        <Failure
          title={tr(t`The form needs valid JSON`)}
          action={<Button onClick={() => setView('source')}>{tr(t`Fix it in the source`)}</Button>}
        >
          {tr(value.phrase)}
        </Failure>
      );
    }
    const start = () => session.write(stringify(blankFor(library, [library.root]), 2));
    return (
      <Empty
        title={tr(t`No content yet`)}
        action={!readOnly && <Button onClick={start}>{tr(t`Start from the schema`)}</Button>}
      >
        {!readOnly && tr(t`Start with the fields that the schema requires, or paste JSON into the source.`)}
      </Empty>
    );
  }

  const tools = (
    <>
      <span role="status">
        {problems.length > 0 && (
          <Button kind="danger" icon="alert" title={tr(t`Go to the next problem`)} onClick={visitNextProblem}>
            {tr(problems.length === 1 ? t`1 problem` : t`${problems.length} problems`)}
          </Button>
        )}
      </span>
      {!readOnly && (
        <>
          {view === 'source' && (
            <Button kind="quiet" onClick={tidy}>
              {tr(t`Tidy`)}
            </Button>
          )}
          <IconButton icon="undo" label={tr(t`Undo`)} spent={!session.canUndo.value} onClick={session.undo} />
          <IconButton icon="redo" label={tr(t`Redo`)} spent={!session.canRedo.value} onClick={session.redo} />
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
      <Tabs label={tr(t`View`)} tabs={tabs} selected={view} onSelect={setView} tools={tools}>
        {view === 'form' ? (
          form()
        ) : (
          <SourceField
            label={tr(t`Content as JSON`)}
            text={session.text.value}
            onChange={(text) => session.write(text, true)}
            errors={problems}
            readOnly={readOnly}
            guide={{ library, schemas: [library.root] }}
            reveal={session.target}
          />
        )}
      </Tabs>
    </div>
  );
}
