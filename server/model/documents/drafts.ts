import { withPositions } from '../../../json/packed-source.ts';
import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { type ErrorEntry, invalidField } from '../errors.ts';
import { checkSize, violationsOf } from '../schemas/checking.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { fieldRulesInLine, redactViolations } from './field-rules.ts';
import type { Line } from './lines.ts';
import { type Ancestry, protectByAncestry } from './protected-values.ts';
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
  const ancestry = await ancestryOf(session, line, draft);
  if (rules.hidden.length + rules.readOnly.length === 0) return { text: draft.source.text, ...ancestry };

  const followsHead = ancestry.parent === line.head.id && ancestry.merged.length === 0;
  if (!followsHead && draft.original === undefined)
    return protectByAncestry(session, line, draft.source.text, ancestry, purpose);
  const original = draft.original ?? (await session.workspace.content('revisions', ancestry.parent));
  return { text: await textUnderRules(original, draft.source, rules), ...ancestry };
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
  return { errors: await withPositions(redactViolations(violations, hidden), draft.source), ...resolved };
}
