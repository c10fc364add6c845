import { parse } from '../../../../../json/parse.ts';
import { childOf } from '../../../../../json/pointer.ts';
import { stringify } from '../../../../../json/stringify.ts';
import type { Json } from '../../../../../json/value.ts';
import type { Resource } from '../../../../core/index.ts';
import type { Revision } from '../../../../resources.ts';
import { contentOf, textOf } from '../../../api/content.ts';
import { type Opened, revisionById } from '../open-document.ts';
import type { Problem } from '../../../components/editor/index.ts';
import { asList } from '../../../components/editor/schema/keywords.ts';

export interface Side {
  /** The word that picks it. */
  choice: string;
  role?: string;
  author?: string;
  /** Absent for work that is not saved. */
  revision?: string;
  content: Json;
}

export interface Conflict {
  pointer: string;
  base: Json | undefined;
  /** In the order of the sides. */
  values: (Json | undefined)[];
  /** Changes when any side does, so that a decision never outlives what it was about. */
  key: string;
}

export interface MergeData {
  sides: Omit<Side, 'content'>[];
  errors: Problem[];
}

/** A merge before any conflict is settled, with the whole of each version that goes into it. */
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
  opened: Opened,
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
    // A base that was withdrawn has no link, and then the document's start stands in for it.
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
