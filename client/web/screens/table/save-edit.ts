import { equal } from '../../../../json/equal.ts';
import { formatPointer, parsePointer, removeAt, setAt, valueAt } from '../../../../json/pointer.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { Problem, RawJson, type Resource } from '../../../core/index.ts';
import type { Line, Revision } from '../../../resources.ts';
import { contentOf } from '../../api/content.ts';
import { t, tr } from '../../language.ts';

/** A change of one value, from the `original` that the user saw. `undefined` means that the value is absent. */
interface ValueEdit {
  pointer: string;
  original: Json | undefined;
  value: Json | undefined;
}

export type SaveResult =
  | { kind: 'saved'; revision: string }
  | { kind: 'unchanged' | 'closed' }
  | { kind: 'conflict'; current: Json | undefined };

/** Compares values by their JSON text, so that changing `1.1` to `1.10` counts as an edit. */
const isSame = (a: Json | undefined, b: Json | undefined): boolean =>
  a === undefined || b === undefined ? a === b : stringify(a) === stringify(b);

/** Sets the value at a pointer, creating any missing parent objects. */
function setWithParents(content: Json, pointer: string, value: Json): Json {
  const parent = formatPointer(parsePointer(pointer).slice(0, -1));
  const prepared =
    valueAt(content, parent) === undefined ? setWithParents(content, parent, new Map()) : content;
  return setAt(prepared, pointer, value);
}

const maxAttempts = 3;

/**
 * Saves one value on top of the line's newest revision, keeping others' changes to other fields. It is a
 * compare-and-set: if the value is no longer the one that the user saw, nothing is saved.
 */
export async function saveEdit(summary: Resource<Line>, edit: ValueEdit, attempt = 1): Promise<SaveResult> {
  const { pointer, original, value } = edit;
  const line = await summary.refresh();
  const content = contentOf(line);
  const current = valueAt(content, pointer);
  if (isSame(current, value)) return { kind: 'unchanged' };
  if (!line.form()) return { kind: 'closed' };
  if (!equal(current, original)) return { kind: 'conflict', current };

  const edited = value === undefined ? removeAt(content, pointer) : setWithParents(content, pointer, value);
  const text = stringify(edited);
  try {
    // The form treats a `content` of `null` or `""` as not filled in, so those two are sent as `text`.
    const source = edited === null || edited === '' ? { text } : { content: new RawJson(text), text: null };
    const { data } = await line.submit<Revision>({ ...source, message: tr(t`Edit in the table`) });
    return { kind: 'saved', revision: data.name };
  } catch (error) {
    const isStale = error instanceof Problem && error.status === 409 && error.has('merge');
    if (!isStale || attempt === maxAttempts) throw error;
    return saveEdit(summary, edit, attempt + 1);
  }
}
