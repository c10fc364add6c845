import { changedAt } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import type { Source } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import { type ErrorEntry, invalidField } from '../errors.ts';
import { checkSize, locate, violationsOf } from '../schemas/checking.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { applyFieldRules, fieldRulesInLine, redactViolations } from './field-rules.ts';
import type { Line } from './lines.ts';
import { type Ancestry, protectedValuesFor } from './protected-values.ts';
import { revisionNamed } from './revisions.ts';
import { textUnderRules } from './run-field-rule-job.ts';

export interface Draft {
  source: Source;
  message?: string;
  final?: boolean;
  /** The revision that was opened; the line's newest when absent. */
  parent?: string;
  merged?: readonly string[];
  /** The whole content that the user was shown their part of, when that is not the parent's, as in a merge. */
  original?: string;
}

/** A draft as it would be stored. */
interface ResolvedDraft extends Ancestry {
  text: string;
}

async function idOfRevision(session: Session, line: Line, field: string, reference: string): Promise<string> {
  const revision = reference === line.head.id ? line.head : await revisionNamed(session, line, reference);
  if (!revision) throw invalidField(field, t`This document has no revision “${reference}”.`);
  return revision.id;
}

async function ancestryOf(session: Session, line: Line, draft: Draft): Promise<Ancestry> {
  const merged = await Promise.all(
    (draft.merged ?? []).map((reference) => idOfRevision(session, line, 'merged', reference)),
  );
  const parent = await idOfRevision(session, line, 'parent', draft.parent ?? line.head.id);
  return { parent, merged: [...new Set(merged)] };
}

async function withProtectedValues(
  session: Session,
  line: Line,
  draft: Draft,
  purpose: 'save' | 'merge',
): Promise<ResolvedDraft> {
  const rules = fieldRulesInLine(line);
  const patterns = [...rules.hidden, ...rules.readOnly];
  const ancestry = await ancestryOf(session, line, draft);
  if (patterns.length === 0) return { text: draft.source.text, ...ancestry };

  const head = line.head.id;
  const textOf = (id: string) => session.workspace.content('revisions', id);
  const original = draft.original ?? (await textOf(ancestry.parent));
  const followsHead = ancestry.parent === head && ancestry.merged.length === 0;
  if (followsHead || draft.original !== undefined)
    return { text: await textUnderRules(original, draft.source, rules), ...ancestry };

  const opened = parse(original);
  const apply = (current = opened) => applyFieldRules(opened, draft.source.value, { current, ...rules });
  const found = await protectedValuesFor(session, line, ancestry, patterns);
  if (!found) {
    // The dispute is not this editor's to settle. Without the other line as an ancestor, it reaches the reviewer.
    return purpose === 'merge'
      ? { text: stringify(apply()), parent: ancestry.parent, merged: [] }
      : { text: stringify(apply(parse(await textOf(head)))), parent: head, merged: [] };
  }
  const needsHead =
    purpose === 'save' && found.keepsHead && changedAt(opened, found.source, patterns).length > 0;
  return {
    text: stringify(apply(found.source)),
    parent: ancestry.parent,
    merged: needsHead ? [...ancestry.merged, head] : ancestry.merged,
  };
}

/**
 * Turns a draft's references into ids, and puts the values right that field rules protect. It throws if the draft
 * breaks a rule. With the purpose `merge`, the draft is one side of a merge with the line's newest revision.
 */
export async function resolveDraft(
  session: Session,
  line: Line,
  draft: Draft,
  purpose: 'save' | 'merge' = 'save',
): Promise<ResolvedDraft> {
  const resolved = await withProtectedValues(session, line, draft, purpose);
  checkSize(session, resolved.text);
  return resolved;
}

/** A dry run of a save: returns what would be stored, and its validation errors. */
export async function checkDraft(
  session: Session,
  line: Line,
  draft: Draft,
): Promise<ResolvedDraft & { errors: ErrorEntry[] }> {
  const { schema, hidden } = line.document;
  const resolved = await resolveDraft(session, line, draft);
  const content = resolved.text === draft.source.text ? draft.source : resolved.text;
  const violations = await violationsOf(session, versionOf(schema).id, content);
  return { errors: locate(redactViolations(violations, hidden), draft.source), ...resolved };
}
