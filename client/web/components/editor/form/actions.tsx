import { useContext, useState } from 'preact/hooks';
import { childPointer, valueAt } from '../../../../../json/pointer.ts';
import { JsonError } from '../../../../../json/error.ts';
import { t, tr } from '../../../language.ts';
import { IconButton } from '../../button.tsx';
import { parentOf, remove, rename, swap } from '../text/edits.ts';
import { useForm } from './context.ts';
import type { Drawn } from './node.tsx';
import { RowsContext } from './row-keys.ts';

/** The buttons at the end of a row. */
export function Actions({ pointer, label, standing, isMovable }: Drawn) {
  const { session } = useForm();
  const rows = useContext(RowsContext);
  if (!isMovable) return <div class="node-actions" />;

  const parent = parentOf(pointer);
  const isItem = standing === 'item' || standing === 'last item';
  const index = Number(pointer.slice(parent.length + 1));

  function move(to: number, action: 'up' | 'down') {
    rows?.exchange(String(index), String(to));
    session.apply(swap(parent, Math.min(index, to)), { pointer: childPointer(parent, to), action });
  }

  function discard() {
    if (isItem) rows?.drop(String(index));
    const neighbour = standing === 'item' ? pointer : childPointer(parent, index - 1);
    session.apply(remove(pointer), isItem ? { pointer: neighbour, action: 'remove' } : { pointer });
  }

  return (
    <div class="node-actions">
      {isItem && (
        <>
          <IconButton
            icon="up"
            label={tr(t`Move ${label} up`)}
            data-action="up"
            spent={index === 0}
            onClick={() => move(index - 1, 'up')}
          />
          <IconButton
            icon="down"
            label={tr(t`Move ${label} down`)}
            data-action="down"
            spent={standing === 'last item'}
            onClick={() => move(index + 1, 'down')}
          />
        </>
      )}
      {standing !== 'required' && (
        <IconButton icon="trash" label={tr(t`Remove ${label}`)} data-action="remove" onClick={discard} />
      )}
    </div>
  );
}

export const isRenamable = ({ standing, isMovable }: Drawn) =>
  isMovable && (standing === 'entry' || standing === 'unknown');

/** The key of a map's entry. It is renamed on leaving the box, since a half-typed key may be another's. */
export function KeyInput({ pointer, name }: Drawn) {
  const { session } = useForm();
  const rows = useContext(RowsContext);
  const [typed, setTyped] = useState<string>();

  const content = session.content.peek();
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
    session.apply(rename(pointer, typed));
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
