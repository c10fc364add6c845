import { parse } from '../../../../../json/parse.ts';
import { childOf } from '../../../../../json/pointer.ts';
import { stringify } from '../../../../../json/stringify.ts';
import type { Json } from '../../../../../json/value.ts';
import type { Resource } from '../../../../core/index.ts';
import type { Revision } from '../../../../resources.ts';
import { contentOf, textOf } from '../../../api/content.ts';
import type { ValidationError } from '../../../components/editor/index.ts';
import { asList } from '../../../components/editor/schema/keywords.ts';
import { type OpenedDocument, revisionById } from '../open-document.ts';

/** One of the versions being merged. */
export interface Side {
  /** The value that selects this side in a resolution. */
  choice: string;
  role?: string;
  author?: string;
  /** The revision's id. Absent for an unsaved draft. */
  revision?: string;
  content: Json;
}

export interface Conflict {
  pointer: string;
  base: Json | undefined;
  /** Each side's value, in the order of `Comparison.sides`. */
  values: (Json | undefined)[];
  /**
   * Identifies the conflict by its pointer and values, so that a stored decision is dropped if any side
   * changes.
   */
  key: string;
}

export interface MergeData {
  sides: Omit<Side, 'content'>[];
  errors: ValidationError[];
}

/** A merge with no conflict resolved yet, and the full content of its base and each side. */
export interface Comparison {
  merge: Resource<MergeData>;
  base: Json;
  sides: Side[];
  conflicts: Conflict[];
  content: Json;
  /** The line's newest revision, which a save follows. */
  newest: Revision & { text: string };
}

function conflictsOf(merge: Resource<unknown>): Conflict[] {
  return asList(parse(merge.source('/conflicts') ?? '[]')).map((conflict) => {
    const pointer = childOf(conflict, 'pointer') as string;
    const base = childOf(conflict, 'base');
    const values = asList(childOf(conflict, 'sides')).map((side) => childOf(side, 'value'));
    const texts = [base, ...values].map((value) => (value === undefined ? '' : stringify(value)));
    return { pointer, base, values, key: [pointer, ...texts].join('\n') };
  });
}

export async function loadComparison(
  opened: OpenedDocument,
  loaded: Resource<unknown>,
  signal: AbortSignal,
  unsaved = 'null',
): Promise<Comparison> {
  const merge = loaded as Resource<MergeData>;
  const withContent = async (side: Omit<Side, 'content'>): Promise<Side> => ({
    ...side,
    content: side.revision ? contentOf(await revisionById(opened, side.revision, signal)) : parse(unsaved),
  });
  const [base, newest, sides] = await Promise.all([
    // A withdrawn base has no link, so fall back to the document's initial revision.
    (merge.has('base') ? merge.follow('base') : opened.document.follow('initial')).get({ signal }),
    merge.follow<Revision>('latest-version').get({ signal }),
    Promise.all(merge.data.sides.map(withContent)),
  ]);
  return {
    merge,
    sides,
    base: contentOf(base),
    conflicts: conflictsOf(merge),
    content: contentOf(merge),
    newest: { ...newest.data, text: textOf(newest) },
  };
}
