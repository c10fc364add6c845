import { parse } from '../../../../../json/parse.ts';
import { childOf } from '../../../../../json/pointer.ts';
import { stringify } from '../../../../../json/stringify.ts';
import type { Json } from '../../../../../json/value.ts';
import type { Resource } from '../../../../core/index.ts';
import type { Revision } from '../../../../resources.ts';
import { contentOf, textOf } from '../../../api/content.ts';
import type { ValidationError } from '../../../components/editor/index.ts';
import { asList } from '../../../components/editor/schema/keywords.ts';
import { t, tr } from '../../../language.ts';
import { type OpenedDocument, revisionById } from '../open-document.ts';
import { type EditorSchema, loadEditorSchema } from '../use-schema.ts';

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

export const sideName = ({ revision, role }: Pick<Side, 'revision' | 'role'>): string =>
  revision === undefined ? tr(t`Your changes`) : (role ?? 'initial');

/** A value, and the sides that have it. */
export interface Group {
  sides: Side[];
  value: Json | undefined;
}

/** A place that the user can decide on. */
export interface Decidable {
  pointer: string;
  base: Json | undefined;
  /** Identifies the place by its pointer and values, so that a stored decision is dropped if any side changes. */
  key: string;
}

export interface Conflict extends Decidable {
  groups: (Group & { choice: string })[];
}

/** What the merge took without asking, and the sides that made it. */
export interface MergedChange extends Decidable, Group {
  /** Whether it only reorders the array at its pointer. */
  isMove: boolean;
}

export interface MergeData {
  sides: Omit<Side, 'content'>[];
  errors: ValidationError[];
  decidesProtected?: boolean;
}

/** A merge with no conflict resolved yet, and the full content of its base and each side. */
export interface Comparison extends EditorSchema {
  merge: Resource<MergeData>;
  base: Json;
  sides: Side[];
  conflicts: Conflict[];
  changes: MergedChange[];
  content: Json;
  /** The line's newest revision, which a save follows. */
  newest: Revision & { text: string };
}

const keyOf = (start: string, values: (Json | undefined)[]) =>
  [start, ...values.map((value) => (value === undefined ? '' : stringify(value)))].join('\n');

/** Reads a list from the merge's source text, so that numbers keep their digits. */
const listIn = (merge: Resource<unknown>, pointer: string) => asList(parse(merge.source(pointer) ?? '[]'));

function groupIn(entry: Json, sides: Side[]): Group {
  const choices = asList(childOf(entry, 'sides')).map((side) => childOf(side, 'choice'));
  return { sides: sides.filter(({ choice }) => choices.includes(choice)), value: childOf(entry, 'value') };
}

function conflictIn(entry: Json, sides: Side[]): Conflict {
  const [pointer, base] = [childOf(entry, 'pointer') as string, childOf(entry, 'base')];
  const values = asList(childOf(entry, 'sides')).map((side) => childOf(side, 'value'));
  const groups = asList(childOf(entry, 'groups')).map((group) => ({
    ...groupIn(group, sides),
    choice: childOf(group, 'choice') as string,
  }));
  return { pointer, base, groups, key: keyOf(pointer, [base, ...values]) };
}

function changeIn(entry: Json, sides: Side[]): MergedChange {
  const [pointer, base] = [childOf(entry, 'pointer') as string, childOf(entry, 'base')];
  const group = groupIn(entry, sides);
  const isMove = childOf(entry, 'op') === 'move';
  return { ...group, pointer, base, isMove, key: keyOf(`change ${pointer}`, [base, group.value]) };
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
  const [base, newest, sides, schema] = await Promise.all([
    // A withdrawn base has no link, so fall back to the document's initial revision.
    (merge.has('base') ? merge.follow('base') : opened.document.follow('initial')).get({ signal }),
    merge.follow<Revision>('latest-version').get({ signal }),
    Promise.all(merge.data.sides.map(withContent)),
    loadEditorSchema(merge, signal),
  ]);
  return {
    ...schema,
    merge,
    sides,
    base: contentOf(base),
    conflicts: listIn(merge, '/conflicts').map((entry) => conflictIn(entry, sides)),
    changes: listIn(merge, '/changes').map((entry) => changeIn(entry, sides)),
    content: contentOf(merge),
    newest: { ...newest.data, text: textOf(newest) },
  };
}
