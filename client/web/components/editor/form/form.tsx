import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import type { EditorModel, FocusTarget } from '../editor-model.ts';
import type { SchemaRegistry } from '../schema/registry.ts';
import { parentOf } from '../text/edits.ts';
import type { ValidationError } from '../validation-errors.ts';
import { FormContext, type Slot, SlotContext } from './context.ts';
import { type Matches, within } from './filter.ts';
import { Node } from './node.tsx';
import { useNumberKeys } from './number-keys.ts';
import { placeIn } from './place.ts';

/** Roughly how many rows a form shows initially. */
const rowBudget = 200;

export interface FormProps {
  registry: SchemaRegistry;
  model: EditorModel;
  value: Json;
  errors: readonly ValidationError[];
  readOnly: boolean;
  slot?: Slot;
  matches?: Matches;
  /** The name and schemas of the value, if it is only a part of what the registry's root describes. */
  part?: { name: string; schemas: readonly Json[] };
}

const textBoxIn = (host: Element | null) => host?.shadowRoot?.querySelector<HTMLElement>('[role=textbox]');

/** Focuses the target's field or, if that is not rendered, its nearest rendered ancestor. */
function focus(form: HTMLElement, { pointer, action }: FocusTarget): void {
  const node = form.querySelector<HTMLElement>(`[data-pointer="${CSS.escape(pointer)}"]`);
  if (!node) {
    if (pointer !== '') focus(form, { pointer: parentOf(pointer) });
    return;
  }
  const find = (selector: string) => node.querySelector<HTMLElement>(`:scope > ${selector}`);
  const name = action ?? 'edit';
  const marked =
    find(`.node-row [data-action="${name}"]`) ?? find(`.node-entries > .node-foot [data-action="${name}"]`);
  const marker = action ? null : form.querySelector(`[data-marks="${CSS.escape(pointer)}"] .source-view`);
  const control =
    textBoxIn(marker) ??
    marked?.querySelector<HTMLElement>('[type=radio]:checked') ??
    marked?.querySelector('input') ??
    marked ??
    textBoxIn(find('.node-row .source-view')) ??
    node.querySelector<HTMLElement>('input, textarea, select, button');
  control?.focus({ preventScroll: true });
  (control?.closest('.node-row') ?? control ?? node).scrollIntoView({ block: 'nearest' });
}

/** The editor's form view: a tree of fields generated from the schema and the value. */
export function Form({ registry, model, value, errors, readOnly, slot, matches, part }: FormProps) {
  const element = useRef<HTMLDivElement>(null);
  const context = useMemo(() => ({ registry, model, isPart: Boolean(part) }), [registry, model]);
  const lastFocused = useRef<Element>(undefined);
  const target = model.target.value;
  useNumberKeys(element, !part);
  useLayoutEffect(() => {
    model.findPlace = () => placeIn(element.current, lastFocused.current);
  }, []);

  useLayoutEffect(() => {
    if (!target || !element.current) return;
    focus(element.current, target);
    model.target.value = undefined;
  }, [target]);

  /**
   * Sends Ctrl+Z and Ctrl+Y to the editor's history. The browser's undo covers one input only, and no removed
   * rows.
   */
  function onKeyDown(event: KeyboardEvent) {
    const key = event.key.toLowerCase();
    const isDocumentControl =
      event.target instanceof Element && !event.target.closest('.node-slot, .node-adder, .node-rename');
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    if (!isDocumentControl || readOnly || event.defaultPrevented) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) model.redo();
    else model.undo();
  }

  function onFocusIn({ target: focused }: FocusEvent) {
    if (focused instanceof Element) lastFocused.current = focused;
  }

  return (
    <div ref={element} class="form" onKeyDown={onKeyDown} onFocusIn={onFocusIn}>
      <FormContext.Provider value={context}>
        <SlotContext.Provider value={slot}>
          <Node
            pointer=""
            value={value}
            schemas={part?.schemas ?? [registry.root]}
            name={part?.name ?? tr(t`Content`)}
            nodeKind="root"
            readOnly={readOnly}
            errors={errors}
            matches={within(matches)}
            target={target}
            rowBudget={rowBudget}
          />
        </SlotContext.Provider>
      </FormContext.Provider>
    </div>
  );
}
