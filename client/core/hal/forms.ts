import { isSafe } from '../http/message.ts';
import { isObject } from '../json.ts';
import {
  entriesOf,
  expandTemplate,
  isSameDocument,
  type Link,
  listOf,
  needsVariables,
  resolve,
  toLink,
} from './links.ts';

/** A HAL-FORMS property. */
export interface Field {
  name: string;
  type?: string;
  prompt?: string;
  placeholder?: string;
  value?: unknown;
  templated?: boolean;
  required?: boolean;
  readOnly?: boolean;
  regex?: string;
  min?: number;
  max?: number;
  step?: number;
  minLength?: number;
  maxLength?: number;
  rows?: number;
  cols?: number;
  options?: {
    inline?: unknown[];
    link?: Link;
    selectedValues?: unknown[];
    promptField?: string;
    valueField?: string;
    minItems?: number;
    maxItems?: number;
  };
}

/** A HAL-FORMS template, with the specification's defaults filled in. */
export interface Form {
  name: string;
  title?: string;
  method: string;
  /** Empty if the form does not say which resource it acts on. Such a form cannot be submitted. */
  target: string;
  contentType: string;
  properties: Field[];
}

export type Values = Record<string, unknown>;

const textOf = (value: unknown) => (typeof value === 'string' && value ? value : undefined);

function readField(property: Record<string, unknown>, base: string): Field[] {
  const { name, options } = property;
  if (typeof name !== 'string' || !name) return [];
  if (!isObject(options) || !isObject(options.link)) return [{ ...property, name }];
  return [{ ...property, name, options: { ...options, link: toLink('options', options.link, base)[0] } }];
}

/** A form's explicit target as a URL, '' if that is incomplete, or undefined if the form acts on its owner. */
function targetOf(method: string, given: string, base: string): string | undefined {
  if (needsVariables(given) && !isSafe(method)) return '';
  // Some servers leave a link's optional variables in the target.
  const href = given.includes('{') ? expandTemplate(given, {}) : given;
  return isSameDocument(href) ? undefined : resolve(href, base);
}

/** Reads `_templates`. `ownUrl` gives the target of a form that names none. */
export const readForms = (templates: unknown, base: string, ownUrl: (method: string) => string): Form[] =>
  entriesOf(templates).flatMap(([name, value]) =>
    listOf(value).map((template) => {
      const method = textOf(template.method)?.toUpperCase() ?? 'GET';
      return {
        ...template,
        name,
        method,
        target: targetOf(method, textOf(template.target) ?? '', base) ?? ownUrl(method),
        contentType: textOf(template.contentType) ?? 'application/json',
        properties: listOf(template.properties).flatMap((property) => readField(property, base)),
      };
    }),
  );

function prefilled({ value, templated, options }: Field, given: Values): unknown {
  const selected = options?.selectedValues;
  if (selected?.length) return options?.maxItems === 1 ? selected[0] : selected;
  return templated && typeof value === 'string' ? expandTemplate(value, given) : value;
}

/**
 * The values that submitting the form would send: its prefilled values, overridden by the given ones that are
 * not `undefined`.
 */
export const fillForm = (form: Form, given: Values = {}): Values =>
  Object.fromEntries(
    [
      ...form.properties.map((field): [string, unknown] => [field.name, prefilled(field, given)]),
      ...Object.entries(given),
    ].filter(([, value]) => value !== undefined),
  );
