import { type Phrase, t } from '../../language/phrase.ts';
import { invalidField } from '../model/errors.ts';
import { type Checker, checkerOf } from '../shapes/check.ts';
import { a, type JsonSchema } from '../shapes/shape.ts';

type Explain = (name: string, error: { keyword?: string; data?: unknown }) => Phrase;

/** The shape that a form field must have, and the message for a value that lacks it. */
export interface FieldType<Value> {
  shape: JsonSchema;
  checker: Checker<Value>;
  explain: Explain;
}

export const fieldType = <Value>(shape: JsonSchema, explain: Explain): FieldType<Value> => ({
  shape,
  checker: checkerOf<Value>(shape),
  explain,
});

export const fieldTypes = {
  text: fieldType<string>(a.text, (name) => t`“${name}” must be text.`),
  flag: fieldType<boolean>(a.flag, (name) => t`“${name}” must be true or false.`),
  integer: fieldType<number>({ type: 'integer' }, (name) => t`“${name}” must be a whole number.`),
  list: fieldType<string[]>(a.listOf(a.text), (name) => t`“${name}” must be a list of text.`),
};

/** Returns the field's value if it is absent or has the type, and otherwise throws the type's message. */
export function checkField<Value>(name: string, value: unknown, type: FieldType<Value>): Value | undefined {
  if (value === undefined || type.checker.accepts(value)) return value;
  throw invalidField(name, type.explain(name, type.checker.errorIn(value) ?? {}));
}
