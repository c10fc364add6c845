import { isObject } from '../json.ts';
import { type Field, fillForm, type Form, type Values } from './forms.ts';

/**
 * A form rule that a value breaks. `rule` is the HAL-FORMS attribute, such as `required`, so a UI can word its
 * own message.
 */
export interface Violation {
  field: string;
  rule: string;
}

function matches(regex: string, text: string): boolean {
  try {
    return new RegExp(`^(?:${regex})$`, 'u').test(text);
  } catch {
    // As with HTML's `pattern`, one that does not compile is ignored.
    return true;
  }
}

function brokenRules(field: Field, value: unknown, prefilled: unknown): Record<string, unknown> {
  const { inline, valueField = 'value', minItems = 0, maxItems = Infinity } = field.options ?? {};
  const isBlank = value === undefined || value === null || value === '';
  const chosen: unknown[] = isBlank ? [] : [value].flat();
  const allowed = inline?.map((option) => String(isObject(option) ? option[valueField] : option));
  const text = typeof value === 'string' && !isBlank ? value : undefined;
  return {
    required: field.required && isBlank,
    readOnly: field.readOnly && JSON.stringify(value) !== JSON.stringify(prefilled),
    regex: text && field.regex && !matches(field.regex, text),
    minLength: text && text.length < (field.minLength ?? 0),
    maxLength: text && text.length > (field.maxLength ?? Infinity),
    min: !isBlank && Number(value) < (field.min ?? -Infinity),
    max: !isBlank && Number(value) > (field.max ?? Infinity),
    options: allowed && chosen.some((one) => !allowed.includes(String(one))),
    minItems: chosen.length < minItems,
    maxItems: chosen.length > maxItems,
  };
}

/**
 * Validates values against a form's rules, without a request. `submit` does not call this; it leaves validation
 * to the server.
 *
 * @example
 * checkForm(form, { name: '' }); // [{ field: 'name', rule: 'required' }]
 */
export function checkForm(form: Form, given: Values = {}): Violation[] {
  const values = new Map(Object.entries(fillForm(form, given)));
  const prefilled = new Map(Object.entries(fillForm(form)));
  return form.properties.flatMap((field) =>
    Object.entries(brokenRules(field, values.get(field.name), prefilled.get(field.name)))
      .filter(([, isBroken]) => isBroken)
      .map(([rule]) => ({ field: field.name, rule })),
  );
}
