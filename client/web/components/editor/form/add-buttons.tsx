import { useId, useState } from 'preact/hooks';
import { childPointer } from '../../../../../json/pointer.ts';
import type { Json, JsonObject } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { Button } from '../../button.tsx';
import { blankFor } from '../schema/initial-value.ts';
import { countOf, declaredKeys, firstOf, itemSchemas, memberSchemas } from '../schema/keywords.ts';
import { flatten, isWritable } from '../schema/subschemas.ts';
import { set } from '../text/edits.ts';
import { useForm } from './context.ts';
import type { Drawn } from './node.tsx';
import { wordsOf } from './labels.ts';

const mostOffered = 40;

function useAdd(parent: string) {
  const { library, session } = useForm();
  return (token: string | number, schemas: Json[]) => {
    const pointer = childPointer(parent, token);
    session.apply(set(pointer, blankFor(library, schemas)), { pointer });
  };
}

export function AddItem({ field: { pointer, parts, label }, length }: { field: Drawn; length: number }) {
  const { library } = useForm();
  const add = useAdd(pointer);
  const schemas = itemSchemas(parts, length);
  if (length >= (countOf(parts, 'maxItems') ?? Infinity) || !isWritable(library, schemas)) return null;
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
  field: Drawn;
  members: JsonObject;
  spare: string[];
}

/** One box both finds a declared member and names a new one. */
export function AddMember({ field: { pointer, parts, label }, members, spare }: AddMemberProps) {
  const id = useId();
  const { library, session } = useForm();
  const add = useAdd(pointer);
  const [key, setKey] = useState<string>();

  const isClosed = parts.some(
    (part) => (part.get('additionalProperties') ?? part.get('unevaluatedProperties')) === false,
  );
  const isMap =
    firstOf(parts, 'patternProperties') !== undefined ||
    firstOf(parts, 'additionalProperties') instanceof Map;
  // Most schemas allow other keys only by saying nothing, which is no reason to invite them.
  const invitesKeys =
    isMap || firstOf(parts, 'additionalProperties') === true || (!isClosed && declaredKeys(parts).size === 0);
  if (spare.length === 0 && !invitesKeys) return null;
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

  const offers = spare
    .map((name) => ({ name, ...wordsOf(flatten(library, memberSchemas(parts, name))) }))
    .filter(({ name, title }) => `${name} ${title ?? ''}`.toLowerCase().includes(key.toLowerCase()));
  const refusal = members.has(key)
    ? t`This key is already in use.`
    : !isWritable(library, memberSchemas(parts, key)) && t`The schema does not allow this key here.`;
  const offersNew = key !== '' && !refusal && !spare.includes(key);

  function choose(name: string) {
    setKey(undefined);
    add(name, memberSchemas(parts, name));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Escape' && (event.key !== 'Enter' || event.target !== document.getElementById(id)))
      return;
    event.preventDefault();
    const first = spare.find((name) => name === key) ?? (offersNew && invitesKeys ? key : offers[0]?.name);
    if (event.key === 'Escape') cancel();
    else if (first !== undefined || offersNew) choose(first ?? key ?? '');
  }

  function cancel() {
    setKey(undefined);
    session.target.value = { pointer, action: 'add' };
  }

  return (
    <div class="node-adder" onKeyDown={onKeyDown}>
      <div class="node-control">
        <input
          id={id}
          ref={focusOnce}
          class="input"
          aria-label={tr(t`Key of the new field`)}
          placeholder={tr(spare.length > 0 ? t`Find a field` : t`Key of the new field`)}
          autocomplete="off"
          value={key}
          onInput={(event) => setKey(event.currentTarget.value)}
        />
        <Button onClick={cancel}>{tr(t`Cancel`)}</Button>
      </div>
      <div class="node-offers">
        {offers.slice(0, mostOffered).map(({ name, title, description }) => (
          <button key={name} type="button" onClick={() => choose(name)}>
            <code>{name}</code> <span class="hint">{title ?? description}</span>
          </button>
        ))}
        {offersNew && (
          <button type="button" onClick={() => choose(key)}>
            {tr(t`Add “${key}”`)}
          </button>
        )}
      </div>
      <p class="hint" role="status">
        {offers.length > mostOffered && tr(t`Type to search all ${offers.length} fields.`)}
        {key !== '' && offers.length === 0 && refusal && tr(refusal)}
      </p>
    </div>
  );
}

function focusOnce(input: HTMLInputElement | null) {
  input?.focus();
  input?.closest('.node-adder')?.scrollIntoView({ block: 'nearest' });
}
