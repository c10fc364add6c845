import { useMemo } from 'preact/hooks';
import { JsonError } from '../../../../../json/error.ts';
import { isContainer, type Json } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { Checkbox } from '../../field.tsx';
import { tryParse } from '../text/try-parse.ts';
import { countOf, type Filter, include, matchesOf } from './filter.ts';
import { Form, type FormProps } from './form.tsx';
import { pointerOf } from './place.ts';

/** A form with fewer values is read at a glance, and has no filter. */
const minValues = 20;

function isLarge(content: Json): boolean {
  const found = [content];
  for (const value of found) {
    for (const entry of isContainer(value) ? value.values() : [])
      if (found.push(entry) > minValues) return true;
  }
  return false;
}

interface FilteredFormProps extends FormProps {
  /** The text that "Only changed" compares with. */
  original: string;
}

/** The form of a whole document, below a filter if it is large. */
export function FilteredForm({ original: originalText, ...form }: FilteredFormProps) {
  const { model, value, errors } = form;
  const filter = model.filter.value;
  const change = (changes: Partial<Filter>) => (model.filter.value = { ...filter, ...changes });
  const original = useMemo(() => {
    const parsed = filter.onlyChanged ? tryParse(originalText) : undefined;
    return parsed instanceof JsonError ? undefined : parsed;
  }, [originalText, filter.onlyChanged]);

  const matches = matchesOf(filter, { value, original, errors });
  const count = matches && countOf(matches);

  // A field that was visited stays until the filter changes, so that correcting it does not take it away.
  const visited = useMemo(() => new Map<string, 'whole' | undefined>(), [filter]);
  const target = model.target.value;
  if (target && target.pointer !== '' && !target.action) visited.set(target.pointer, 'whole');
  if (matches) for (const [pointer, kind] of visited) include(matches, pointer, kind);

  function onFocusIn(event: FocusEvent) {
    const pointer = pointerOf(event.target);
    if (pointer !== undefined) visited.set(pointer, visited.get(pointer));
  }

  return (
    <div onFocusIn={onFocusIn}>
      {(Object.values(filter).some(Boolean) || isLarge(value)) && (
        <div class="form-filter">
          <input
            class="input"
            type="search"
            aria-label={tr(t`Filter by key or value`)}
            placeholder={tr(t`Filter by key or value`)}
            value={filter.query}
            onInput={(event) => change({ query: event.currentTarget.value })}
          />
          <Checkbox
            label={tr(t`Only changed`)}
            checked={filter.onlyChanged}
            onChange={(onlyChanged) => change({ onlyChanged })}
          />
          <Checkbox
            label={tr(t`Only errors`)}
            checked={filter.onlyErrors}
            onChange={(onlyErrors) => change({ onlyErrors })}
          />
          <span class="hint" role="status">
            {count !== undefined && tr(count === 1 ? t`1 match` : t`${count} matches`)}
          </span>
        </div>
      )}
      {/* Each filter starts afresh, on the first page and with its matches unfolded. */}
      <Form key={JSON.stringify(filter)} {...form} matches={matches} />
    </div>
  );
}
