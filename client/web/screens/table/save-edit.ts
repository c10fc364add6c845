import { equal } from '../../../../json/equal.ts';
import { formatPointer, parsePointer, removeAt, setAt, valueAt } from '../../../../json/pointer.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { Problem, RawJson, type Resource } from '../../../core/index.ts';
import type { Line, Revision } from '../../../resources.ts';
import { contentOf } from '../../api/content.ts';
import { t, tr } from '../../language.ts';

/** `undefined` stands for no value. */
interface Edit {
  pointer: string;
  seen: Json | undefined;
  wanted: Json | undefined;
}

export type Outcome =
  | { kind: 'saved'; revision: string }
  | { kind: 'unchanged' | 'closed' }
  | { kind: 'overtaken'; theirs: Json | undefined };

/** As spelled, so that `1.10` for `1.1` is an edit. */
const isSame = (a: Json | undefined, b: Json | undefined): boolean =>
  a === undefined || b === undefined ? a === b : stringify(a) === stringify(b);

/** Makes the objects on the way that are missing. */
function put(content: Json, pointer: string, value: Json): Json {
  const parent = formatPointer(parsePointer(pointer).slice(0, -1));
  const prepared = valueAt(content, parent) === undefined ? put(content, parent, new Map()) : content;
  return setAt(prepared, pointer, value);
}

const mostAttempts = 3;

/**
 * Saves one value on top of the line's newest revision, so others' changes to other fields stay.
 * If that value is no longer the one that the user saw, nothing is saved.
 */
export async function saveEdit(summary: Resource<Line>, edit: Edit, attempt = 1): Promise<Outcome> {
  const { pointer, seen, wanted } = edit;
  const line = await summary.refresh();
  const content = contentOf(line);
  const theirs = valueAt(content, pointer);
  if (isSame(theirs, wanted)) return { kind: 'unchanged' };
  if (!line.form()) return { kind: 'closed' };
  if (!equal(theirs, seen)) return { kind: 'overtaken', theirs };

  const edited = wanted === undefined ? removeAt(content, pointer) : put(content, pointer, wanted);
  const text = stringify(edited);
  try {
    // `text` is for a document that is itself `null` or `""`, which `content` would take as blank.
    const source = edited === null || edited === '' ? { text } : { content: new RawJson(text), text: null };
    const { data } = await line.submit<Revision>({ ...source, message: tr(t`Edit in the table`) });
    return { kind: 'saved', revision: data.name };
  } catch (error) {
    const isStale = error instanceof Problem && error.status === 409 && error.has('merge');
    if (!isStale || attempt === mostAttempts) throw error;
    return saveEdit(summary, edit, attempt + 1);
  }
}
