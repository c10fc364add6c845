import { useContext, useState } from 'preact/hooks';
import { JsonError } from '../../../../../json/error.ts';
import { childPointer, valueAt } from '../../../../../json/pointer.ts';
import { t, tr } from '../../../language.ts';
import { IconButton } from '../../button.tsx';
import { parentOf, remove, rename, swap } from '../text/edits.ts';
import { useFormContext } from './context.ts';
import type { FieldModel } from './node.tsx';
import { RowsContext } from './row-keys.ts';

/** The buttons that move or remove a row. */
export function Actions({ pointer, label, nodeKind, isMovable }: FieldModel) {
  const { model } = useFormContext();
  const rows = useContext(RowsContext);
  if (!isMovable) return <div class="node-actions" />;

  const parent = parentOf(pointer);
  const isItem = nodeKind === 'item' || nodeKind === 'last item';
  const index = Number(pointer.slice(parent.length + 1));

  function move(to: number, action: 'up' | 'down') {
    rows?.exchange(String(index), String(to));
    model.apply(swap(parent, Math.min(index, to)), { pointer: childPointer(parent, to), action });
  }

  function discard() {
    if (isItem) rows?.drop(String(index));
    const neighbour = nodeKind === 'item' ? pointer : childPointer(parent, index - 1);
    model.apply(remove(pointer), isItem ? { pointer: neighbour, action: 'remove' } : { pointer });
  }

  return (
    <div class="node-actions">
      {isItem && (
        <>
          <IconButton
            icon="up"
            label={tr(t`Move ${label} up`)}
            data-action="up"
            inactive={index === 0}
            onClick={() => move(index - 1, 'up')}
          />
          <IconButton
            icon="down"
            label={tr(t`Move ${label} down`)}
            data-action="down"
            inactive={nodeKind === 'last item'}
            onClick={() => move(index + 1, 'down')}
          />
        </>
      )}
      {nodeKind !== 'required' && (
        <IconButton icon="trash" label={tr(t`Remove ${label}`)} data-action="remove" onClick={discard} />
      )}
    </div>
  );
}

export const isRenamable = ({ nodeKind, isMovable }: FieldModel) =>
  isMovable && (nodeKind === 'entry' || nodeKind === 'unknown');

/**
 * The input that renames an object's key. It commits on blur, since a half-typed key may collide with
 * another.
 */
export function KeyInput({ pointer, name }: FieldModel) {
  const { model } = useFormContext();
  const rows = useContext(RowsContext);
  const [typed, setTyped] = useState<string>();

  const content = model.content.peek();
  const isTaken =
    typed !== undefined &&
    typed !== name &&
    !(content instanceof JsonError) &&
    valueAt(content, childPointer(parentOf(pointer), typed)) !== undefined;

  function commit() {
    if (typed === undefined || isTaken) return;
    setTyped(undefined);
    if (typed === name) return;
    rows?.exchange(name, typed);
    model.apply(rename(pointer, typed));
  }

  return (
    <span class="node-rename">
      <input
        class="input"
        aria-label={tr(t`Key of ${name}`)}
        aria-invalid={isTaken}
        spellcheck={false}
        title={name}
        value={typed ?? name}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={commit}
      />
      {isTaken && (
        <span class="field-error" role="alert">
          {tr(t`This key is already in use.`)}
        </span>
      )}
    </span>
  );
}
