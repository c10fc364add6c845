import { useId, useState } from 'preact/hooks';
import { childPointer } from '../../../../../json/pointer.ts';
import type { Json, JsonObject } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { Button } from '../../button.tsx';
import { initialValueFor } from '../schema/initial-value.ts';
import { keywordCount, declaredKeys, keywordValue, itemSchemas, memberSchemas } from '../schema/keywords.ts';
import { flatten, isWritable } from '../schema/subschemas.ts';
import { set } from '../text/edits.ts';
import { useFormContext } from './context.ts';
import { annotationsOf } from './labels.ts';
import type { FieldModel } from './node.tsx';

const maxSuggestions = 40;

function useAdd(parent: string) {
  const { registry, model } = useFormContext();
  return (token: string | number, schemas: Json[]) => {
    const pointer = childPointer(parent, token);
    model.apply(set(pointer, initialValueFor(registry, schemas)), { pointer });
  };
}

export function AddItem({
  field: { pointer, subschemas, label },
  length,
}: {
  field: FieldModel;
  length: number;
}) {
  const { registry } = useFormContext();
  const add = useAdd(pointer);
  const schemas = itemSchemas(subschemas, length);
  if (length >= (keywordCount(subschemas, 'maxItems') ?? Infinity) || !isWritable(registry, schemas))
    return null;
  return (
    <Button
      kind="quiet"
      icon="add"
      aria-label={tr(t`Add item to ${label}`)}
      onClick={() => add(length, schemas)}
    >
      {tr(t`Add item`)}
    </Button>
  );
}

interface AddMemberProps {
  field: FieldModel;
  members: JsonObject;
  addableKeys: string[];
}

/**
 * The "Add field" button. It opens one input, which both searches the declared properties and names a new
 * key.
 */
export function AddMember({ field: { pointer, subschemas, label }, members, addableKeys }: AddMemberProps) {
  const id = useId();
  const { registry, model } = useFormContext();
  const add = useAdd(pointer);
  const [key, setKey] = useState<string>();

  const isClosed = subschemas.some(
    (subschema) =>
      (subschema.get('additionalProperties') ?? subschema.get('unevaluatedProperties')) === false,
  );
  const isMap =
    keywordValue(subschemas, 'patternProperties') !== undefined ||
    keywordValue(subschemas, 'additionalProperties') instanceof Map;
  // Most schemas allow extra keys only by omission. Offer new keys only if the schema asks for them or declares
  // none.
  const allowsNewKeys =
    isMap ||
    keywordValue(subschemas, 'additionalProperties') === true ||
    (!isClosed && declaredKeys(subschemas).size === 0);
  if (addableKeys.length === 0 && !allowsNewKeys) return null;
  if (key === undefined) {
    return (
      <Button
        kind="quiet"
        icon="add"
        data-action="add"
        aria-label={tr(t`Add field to ${label}`)}
        onClick={() => setKey('')}
      >
        {tr(t`Add field`)}
      </Button>
    );
  }

  const suggestions = addableKeys
    .map((name) => ({ name, ...annotationsOf(flatten(registry, memberSchemas(subschemas, name))) }))
    .filter(({ name, title }) => `${name} ${title ?? ''}`.toLowerCase().includes(key.toLowerCase()));
  const keyError = members.has(key)
    ? t`This key is already in use.`
    : !isWritable(registry, memberSchemas(subschemas, key)) && t`The schema does not allow this key here.`;
  const suggestsNewKey = key !== '' && !keyError && !addableKeys.includes(key);

  function choose(name: string) {
    setKey(undefined);
    add(name, memberSchemas(subschemas, name));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Escape' && (event.key !== 'Enter' || event.target !== document.getElementById(id)))
      return;
    event.preventDefault();
    const first =
      addableKeys.find((name) => name === key) ??
      (suggestsNewKey && allowsNewKeys ? key : suggestions[0]?.name);
    if (event.key === 'Escape') cancel();
    else if (first !== undefined || suggestsNewKey) choose(first ?? key ?? '');
  }

  function cancel() {
    setKey(undefined);
    model.target.value = { pointer, action: 'add' };
  }

  return (
    <div class="node-adder" onKeyDown={onKeyDown}>
      <div class="node-control">
        <input
          id={id}
          ref={focusOnce}
          class="input"
          aria-label={tr(t`Key of the new field`)}
          placeholder={tr(addableKeys.length > 0 ? t`Find a field` : t`Key of the new field`)}
          autocomplete="off"
          value={key}
          onInput={(event) => setKey(event.currentTarget.value)}
        />
        <Button onClick={cancel}>{tr(t`Cancel`)}</Button>
      </div>
      <div class="node-suggestions">
        {suggestions.slice(0, maxSuggestions).map(({ name, title, description }) => (
          <button key={name} type="button" onClick={() => choose(name)}>
            <code>{name}</code> <span class="hint">{title ?? description}</span>
          </button>
        ))}
        {suggestsNewKey && (
          <button type="button" onClick={() => choose(key)}>
            {tr(t`Add “${key}”`)}
          </button>
        )}
      </div>
      <p class="hint" role="status">
        {suggestions.length > maxSuggestions && tr(t`Type to search all ${suggestions.length} fields.`)}
        {key !== '' && suggestions.length === 0 && keyError && tr(keyError)}
      </p>
    </div>
  );
}

function focusOnce(input: HTMLInputElement | null) {
  input?.focus();
  input?.closest('.node-adder')?.scrollIntoView({ block: 'nearest' });
}
