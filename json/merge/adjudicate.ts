import { isContainer, type Json } from '../value.ts';
import { combiner } from './combine.ts';
import { assembleItems, type Layout } from './items.ts';
import { layOutList } from './lists.ts';
import { mergeMembers } from './members.ts';
import type { Place } from './place.ts';
import { positionalRows } from './rows.ts';
import type { MergeContext, Rule } from './rule.ts';
import type { Versions } from './side-set.ts';
import type { Table } from './table.ts';
import { taker } from './take.ts';

/**
 * The rule by which every place where the editors differ is a conflict, whatever the base held, until the arbiter
 * has settled it. What the editors agree on is combined with the arbiter's own work.
 */
export function adjudicator(context: MergeContext, sharesWork: (a: number, b: number) => boolean): Rule {
  const { everyone, arbiter, ledger, aligner } = context;
  const editors = everyone.sides.filter((side) => side !== arbiter);
  const unanimous = combiner(context, everyone, { mergesText: false });
  // An editor whose work the arbiter has never merged has not been heard, even about a value that they kept.
  const hasHeardAll = arbiter !== undefined && editors.every((editor) => sharesWork(editor, arbiter));
  const settled = hasHeardAll ? taker(context, arbiter) : undefined;
  const baseFor = (editor: number) => everyone.baseOf(editor, arbiter ?? editor);

  const rule: Rule = {
    merge(versions, place) {
      const decided = ruleFor(versions, place);
      return decided ? decided.merge(versions, place) : dispute(versions, place);
    },
    keeps: (versions, place) => ruleFor(versions, place)?.keeps(versions, place) ?? true,
  };

  /** The rule that decides a value, or undefined if the editors dispute it. */
  function ruleFor(versions: Versions<Json>, { same }: Place): Rule | undefined {
    if (settled && editors.every((editor) => same(versions[editor], versions[baseFor(editor)])))
      return settled;
    return editors.every((editor) => same(versions[editor], versions[editors[0] ?? editor]))
      ? unanimous
      : undefined;
  }

  function dispute(versions: Versions<Json>, place: Place): Json | undefined {
    const base = versions[everyone.ancestry.common];
    // An arbiter who never had the value has no say in its kind. One who deleted or replaced it has.
    const isUntouched = (side: number) =>
      side === arbiter && editors.every((editor) => place.same(versions[side], versions[baseFor(editor)]));
    const values = everyone.sides.filter((side) => !isUntouched(side)).map((side) => versions[side]);
    if (values.every((value) => value instanceof Map)) return mergeMembers(versions, everyone, place, rule);
    const layout = values.every((value) => Array.isArray(value))
      ? layOut(versions, values.flat(), place)
      : undefined;
    return layout
      ? assembleItems(layout, versions, place, rule, context)
      : ledger.conflict(place, versions, base);
  }

  /** A set, or a tuple of plain values, is one answer, and so it is disputed whole. */
  function layOut(versions: Versions<Json>, items: Json[], place: Place): Layout | undefined {
    if ((place.isPositional || place.hasUniqueItems) && !items.some(isContainer)) return undefined;
    if (place.isPositional) {
      const table = positionalRows(versions);
      const order = table.rowsIn(editors[0] ?? 0);
      return everyone.sides.every((side) => table.rowsIn(side).length === order.length)
        ? { table, order }
        : undefined;
    }
    const layout = layOutList(versions, everyone, place, rule, aligner);
    // Editors who put one item in different places dispute the order, and not the item.
    return layout && !layout.duplicates?.size && !isOrderDisputed(layout.table) ? layout : undefined;
  }

  function isOrderDisputed(table: Table): boolean {
    const agree = (a: number, b: number) => table.hasOrderOf(table.rowsIn(a), b);
    if (
      everyone
        .only(editors)
        .pairs()
        .every(([a, b]) => agree(a, b))
    )
      return false;
    return !settled || !editors.every((editor) => agree(editor, baseFor(editor)));
  }

  return rule;
}
