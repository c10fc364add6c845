import { JsonError } from '../../../json/error.ts';
import { changedAt, covers, hide, intersect, keepHidden } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { FieldRule } from '../../store/rows.ts';
import type { Violation } from '../../validation/validator.ts';
import { Refusal } from '../refusal.ts';
import type { Schema } from '../schemas/schemas.ts';

/** Pointers, in which `*` stands for any key or index. */
export interface FieldRules {
  hidden: readonly string[];
  readOnly: readonly string[];
}

const unrestricted: FieldRules = { hidden: [], readOnly: [] };

/** Someone with several roles is bound only by what binds all of them. */
export function fieldRulesFor(schema: Schema, roles: readonly string[]): FieldRules {
  const { fieldRules } = schema.row;
  if (schema.managed || fieldRules.length === 0 || roles.length === 0) return unrestricted;
  const common = (applies: (rule: FieldRule) => boolean) =>
    roles
      .map((role) =>
        fieldRules.filter((rule) => rule.role === role && applies(rule)).map(({ pointer }) => pointer),
      )
      .reduce((a, b) => intersect(a, b));
  const hidden = common(({ access }) => access === 'hidden');
  return { hidden, readOnly: common(() => true).filter((pointer) => !hidden.includes(pointer)) };
}

export const withoutHidden = (text: string, hidden: readonly string[]): string =>
  hidden.length === 0 ? text : stringify(hide(parse(text), hidden));

function refuseChanges(pointers: readonly string[]): Refusal {
  const errors = pointers.map((pointer) => ({ pointer, message: t`Your role may not change this value.` }));
  return new Refusal('forbidden', t`Your role may not change ${pointers.join(', ')}.`, { errors });
}

/** The whole content to store, given what a restricted user made of the part of `original` that they were shown. */
export function applyFieldRules(original: Json, edited: Json, { hidden, readOnly }: FieldRules): Json {
  try {
    const whole = keepHidden(original, edited, hidden);
    const changed = changedAt(hide(original, hidden), edited, readOnly);
    if (changed.length > 0) throw refuseChanges(changed);
    return whole;
  } catch (error) {
    throw error instanceof JsonError && error.kind === 'hidden'
      ? refuseChanges([error.pointer ?? ''])
      : error;
  }
}

/** Even the place of a violation would tell something about a hidden value. */
export function redact(violations: readonly Violation[], hidden: readonly string[]): Violation[] {
  const visible = violations.filter(({ pointer }) => !covers(hidden, pointer));
  if (visible.length === violations.length) return visible;
  const message = t`A part that is hidden from you does not meet the schema. Ask an administrator to correct it.`;
  return [...visible, { pointer: '', message }];
}
