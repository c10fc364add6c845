import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Field } from '../../framework/representation.ts';
import { attributes, type Markup, markup, type Piece } from './markup.ts';

const hidden = (name: string, value: Field['value'] = '') =>
  markup`<input type="hidden" name="${name}" value="${String(value)}">`;

/** A parser drops a line break that comes first in a textarea, so it is given one to drop. */
export function textarea(text: string, others: Parameters<typeof attributes>[0]): Markup {
  const rows = Math.min(Math.max(text.split('\n', 25).length + 1, 5), 24);
  return markup`<textarea${attributes({ ...others, rows, spellcheck: 'false' })}>\n${text}</textarea>`;
}

const checkbox = (name: string, value: string, checked: boolean, label: string) =>
  markup`<label class="check"><input${attributes({ type: 'checkbox', name, value, checked })}>${label}</label>`;

function control(
  request: RequestContext,
  { name, type, required, value, options }: Field,
  isAtFault: boolean,
) {
  const common = { name, required, 'aria-invalid': isAtFault && 'true' };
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

export function field(request: RequestContext, spec: Field, fault?: string): Piece {
  const { name, prompt, type, value, options } = spec;
  const error = fault !== undefined && markup`<span class="error">${fault}</span>`;
  if (type === 'json') return false;
  if (type === 'hidden') return hidden(name, value);
  // An unticked box sends nothing, which would mean "leave it as it is".
  if (type === 'checkbox')
    return [hidden(name, false), checkbox(name, 'true', value === true, prompt), error];
  if (!options?.many)
    return markup`<label><span>${prompt}</span>${control(request, spec, fault !== undefined)}${error}</label>`;

  // The chosen ones come first and keep their order. The blank makes a list of even one, which may hold a comma.
  const { values, selected = [] } = options;
  const boxes = [...new Set([...selected, ...values])].map((choice) =>
    checkbox(name, choice, selected.includes(choice), choice),
  );
  return markup`<fieldset><legend>${prompt}</legend>${hidden(name)}${boxes}${error}</fieldset>`;
}
