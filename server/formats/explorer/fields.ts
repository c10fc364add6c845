import { reindent } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { type Field, IndentedJson } from '../../framework/representation.ts';
import { attributes, Markup, markup, type Renderable } from './markup.ts';

const [minRows, maxRows] = [5, 24];
/** Longer JSON fills a textarea anyway, and is indented only as the page is written. */
const maxMeasuredLength = 2000;

export const textOf = (value: Field['value']): string | undefined =>
  value instanceof IndentedJson ? reindent(value.json) : value?.toString();

const hidden = (name: string, value: Field['value'] = '') =>
  markup`<input type="hidden" name="${name}" value="${textOf(value)}">`;

/** Renders a textarea. HTML parsers drop its first line break, so an extra one protects text that starts with one. */
export function textarea(value: Field['value'], others: Parameters<typeof attributes>[0]): Markup {
  const isLong = value instanceof IndentedJson && value.json.length > maxMeasuredLength;
  const text = isLong ? new Markup([{ as: 'source', text: value.json }]) : (textOf(value) ?? '');
  const lines = typeof text === 'string' ? text.split('\n', maxRows).length : maxRows;
  const rows = Math.min(Math.max(lines + 1, minRows), maxRows);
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
  if (type === 'textarea') return textarea(value, common);
  const text = textOf(value);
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
