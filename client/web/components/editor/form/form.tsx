import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import type { Problem } from '../validation-errors.ts';
import type { Library } from '../schema/registry.ts';
import type { Session, Target } from '../editor-model.ts';
import { parentOf } from '../text/edits.ts';
import { FormContext, type Slot, SlotContext } from './context.ts';
import { Node } from './node.tsx';

/** About how many rows a form opens with. */
const room = 200;

interface FormProps {
  library: Library;
  session: Session;
  value: Json;
  problems: readonly Problem[];
  readOnly: boolean;
  slot: Slot | undefined;
}

/** Focuses the target's field, or else the nearest above it that is drawn. */
function focus(form: HTMLElement, { pointer, action }: Target): void {
  const node = form.querySelector<HTMLElement>(`[data-pointer="${CSS.escape(pointer)}"]`);
  if (!node) {
    if (pointer !== '') focus(form, { pointer: parentOf(pointer) });
    return;
  }
  const find = (selector: string) => node.querySelector<HTMLElement>(`:scope > ${selector}`);
  const name = action ?? 'edit';
  const marked =
    find(`.node-row [data-action="${name}"]`) ?? find(`.node-entries > .node-foot [data-action="${name}"]`);
  const control =
    marked?.querySelector<HTMLElement>(':checked') ??
    marked?.querySelector('input') ??
    marked ??
    find('.node-row .source-view')?.shadowRoot?.querySelector<HTMLElement>('[role=textbox]') ??
    node.querySelector<HTMLElement>('input, textarea, select, button');
  control?.focus({ preventScroll: true });
  (control?.closest('.node-row') ?? control ?? node).scrollIntoView({ block: 'nearest' });
}

export function Form({ library, session, value, problems, readOnly, slot }: FormProps) {
  const element = useRef<HTMLDivElement>(null);
  const context = useMemo(() => ({ library, session }), [library, session]);
  const target = session.target.value;

  useLayoutEffect(() => {
    if (!target || !element.current) return;
    focus(element.current, target);
    session.target.value = undefined;
  }, [target]);

  /** The browser's own undo knows one box at a time, and nothing of rows that were removed. */
  function onKeyDown(event: KeyboardEvent) {
    const key = event.key.toLowerCase();
    const isOurs =
      event.target instanceof Element && !event.target.closest('.node-slot, .node-adder, .node-rename');
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    if (!isOurs || readOnly || event.defaultPrevented) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) session.redo();
    else session.undo();
  }

  return (
    <div ref={element} class="form" onKeyDown={onKeyDown}>
      <FormContext.Provider value={context}>
        <SlotContext.Provider value={slot}>
          <Node
            pointer=""
            value={value}
            schemas={[library.root]}
            name={tr(t`Content`)}
            standing="root"
            readOnly={readOnly}
            problems={problems}
            target={target}
            room={room}
          />
        </SlotContext.Provider>
      </FormContext.Provider>
    </div>
  );
}
