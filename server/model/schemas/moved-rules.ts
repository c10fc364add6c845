import { parse } from '../../../json/parse.ts';
import { readPatch } from '../../../json/patch.ts';
import { ANY, covers } from '../../../json/pattern.ts';
import { formatPointer, parsePointer } from '../../../json/pointer.ts';
import { t } from '../../../language/phrase.ts';
import type { FieldRule } from '../../store/rows.ts';
import { anyDepth } from '../../validation/registry.ts';
import { invalidField } from '../errors.ts';

const isIndex = (token: string | undefined) => /^(?:\d+|-)$/.test(token ?? '');

/** Where the values that a pattern protects end up after a move or copy, or undefined if it touches none of them. */
function destinationOf(pattern: string[], from: string[], to: string[]): string[] | undefined {
  const overlaps = pattern.every(
    (token, depth) => depth >= from.length || token === ANY || token === from[depth],
  );
  if (!overlaps) return undefined;
  // Items shift, so a rule for one index would soon protect the wrong one.
  const place = to.map((token, depth) =>
    token === '-' || (isIndex(token) && (pattern[depth] === ANY || pattern.length > from.length))
      ? ANY
      : token,
  );
  return [...place, ...pattern.slice(from.length)];
}

/** The rules that a migration needs beside these, so that no protected value is moved or copied out of its protection. */
export function rulesAddedBy(migration: string | null, rules: readonly FieldRule[]): FieldRule[] {
  const all = [...rules];
  for (const operation of migration === null ? [] : readPatch(parse(migration, anyDepth))) {
    if (operation.op !== 'move' && operation.op !== 'copy') continue;
    for (const { role, pointer, access } of [...all]) {
      const destination = destinationOf(
        parsePointer(pointer),
        parsePointer(operation.from),
        parsePointer(operation.path),
      );
      if (!destination) continue;
      if (destination.length === 0)
        throw invalidField(
          'migration',
          t`The migration would make the protected value ${pointer} the whole document.`,
        );
      const asStrict = all.filter(
        (rule) => rule.role === role && (rule.access === 'hidden' || access === 'read-only'),
      );
      const added = formatPointer(destination);
      if (
        !covers(
          asStrict.map((rule) => rule.pointer),
          added,
        )
      )
        all.push({ role, pointer: added, access });
    }
  }
  return all.slice(rules.length);
}
