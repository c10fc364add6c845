import { useRef } from 'preact/hooks';
import type { Json } from '../../../../../json/value.ts';
import { PartEditor } from '../../../components/editor/part-editor.tsx';
import { Button } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Place } from './place.ts';

interface CustomValueProps {
  place: Place;
  initial: Json;
  onUse: (json: string) => void;
  onCancel: () => void;
}

/** Settles a conflict with a new value, which is entered in the schema's own controls. */
export function CustomValue({ place, initial, onUse, onCancel }: CustomValueProps) {
  const text = useRef<string>(undefined);

  function use() {
    if (text.current !== undefined) onUse(text.current);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.defaultPrevented) return;
    if (event.key === 'Escape') onCancel();
    const isField =
      event.target instanceof Element && event.target.matches('.node-value :is(input, textarea, select)');
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing || !isField) return;
    event.preventDefault();
    use();
  }

  return (
    <div class="custom-value" onKeyDown={onKeyDown}>
      <PartEditor
        registry={place.registry}
        schemas={place.schemas}
        name={place.name}
        initial={initial}
        onChange={(changed) => (text.current = changed)}
      />
      <div class="row">
        <Button kind="primary" onClick={use}>
          {tr(t`Use this value`)}
        </Button>
        <Button onClick={onCancel}>{tr(t`Cancel`)}</Button>
        <span class="hint key-hint">{tr(t`Enter uses it, and Shift+Enter starts a new line.`)}</span>
      </div>
    </div>
  );
}
