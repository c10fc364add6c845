import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Field } from '../../framework/representation.ts';
import { attributes, type Markup, markup, type Renderable } from './markup.ts';

const hidden = (name: string, value: Field['value'] = '') =>
  markup`<input type="hidden" name="${name}" value="${String(value)}">`;

/** Renders a textarea. HTML parsers drop its first line break, so an extra one protects text that starts with one. */
export function textarea(text: string, others: Parameters<typeof attributes>[0]): Markup {
  const rows = Math.min(Math.max(text.split('\n', 25).length + 1, 5), 24);
  return markup`<textarea${attributes({ ...others, rows, spellcheck: 'false' })}>\n${text}</textarea>`;
}

const checkbox = (name: string, value: string, checked: boolean, label: string) =>
  markup`<label class="check"><input${attributes({ type: 'checkbox', name, value, checked })}>${label}</label>`;

function control(
  request: RequestContext,
  { name, type, required, multiple, value, options }: Field,
  isInvalid: boolean,
) {
  const common = { name, required, multiple, 'aria-invalid': isInvalid && 'true' };
  const text = value === undefined ? undefined : String(value);
  if (type === 'textarea') return textarea(text ?? '', common);
  if (!options) return markup`<input${attributes({ ...common, type: type ?? 'text', value: text })}>`;
  const selected = options.selected?.[0] ?? text;
  const choices = options.values.map(
    (choice) =>
      markup`<option${attributes({ value: choice, selected: choice === selected })}>${choice}</option>`,
  );
  const none = selected === undefined && markup`<option value="">${request.translate(t`Choose…`)}</option>`;
  return markup`<select${attributes(common)}>${none}${choices}</select>`;
}

export function renderField(request: RequestContext, spec: Field, errorMessage?: string): Renderable {
  const { name, prompt, type, value, options } = spec;
  const error = errorMessage !== undefined && markup`<span class="error">${errorMessage}</span>`;
  if (type === 'json') return false;
  if (type === 'hidden') return hidden(name, value);
  // Browsers omit an unticked box, which the server reads as "unchanged", so a hidden field sends "false" first.
  if (type === 'checkbox')
    return [hidden(name, false), checkbox(name, 'true', value === true, prompt), error];
  if (!options?.many)
    return markup`<label><span>${prompt}</span>${control(request, spec, errorMessage !== undefined)}${error}</label>`;

  // Selected options come first, in their saved order. The blank hidden field makes even a single choice arrive as a
  // list, so that a comma in it is not taken for a separator.
  const { values, selected = [] } = options;
  const boxes = [...new Set([...selected, ...values])].map((choice) =>
    checkbox(name, choice, selected.includes(choice), choice),
  );
  return markup`<fieldset><legend>${prompt}</legend>${hidden(name)}${boxes}${error}</fieldset>`;
}
