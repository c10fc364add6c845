import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Field, Form, Representation } from '../../framework/representation.ts';
import { formVariables, linkIn, pageAt, withQuery } from './addresses.ts';
import { field } from './fields.ts';
import { getForm } from './links.ts';
import { attributes, type Markup, markup, type Piece } from './markup.ts';

/** A form, and what is needed to come back to it or go on from it. */
export interface Placed {
  form: Form;
  name: string;
  page?: string;
  next?: string;
  /** Messages by the names of their fields. */
  faults?: ReadonlyMap<string, string>;
}

const takesFields = /^(?:application\/json|application\/x-www-form-urlencoded|multipart\/form-data)$/;
const longestRepeatedText = 100_000;

const isSource = ({ name, type }: Field) => name === 'text' && type === 'textarea';
export const sourceIn = ({ fields }: Form): Field['value'] => fields.find(isSource)?.value;
export const takesJson = ({ fields }: Form): boolean =>
  fields.some(isSource) && fields.some(({ type }) => type === 'json');
const asksForCookie = ({ name, type }: Field) => name === 'cookie' && type === 'hidden';

/** A page has nowhere to keep a token but in a cookie, and can send JSON only as text or as a file. */
function fieldsForPage(request: RequestContext, form: Form): Field[] {
  const lacksUpload = takesJson(form) && !form.fields.some(({ type }) => type === 'file');
  const upload: Field = {
    name: 'file',
    type: 'file',
    prompt: request.translate(t`Or upload a JSON or YAML file`),
  };
  return form.fields.flatMap((one) => {
    if (asksForCookie(one)) return { ...one, value: true };
    return lacksUpload && isSource(one) ? [{ ...one, required: false }, upload] : one;
  });
}

export function htmlForm(request: RequestContext, { form, name, page, next, faults }: Placed): Markup {
  const { title, method, target } = form;
  const fields = fieldsForPage(request, form);
  const inside = [
    fields.map((one) => field(request, one, faults?.get(one.name))),
    markup`<button class="${method === 'DELETE' ? 'danger' : 'primary'}">${title}</button>`,
  ];
  if (method === 'GET') return getForm(target, inside);
  const action = withQuery(target, {
    [formVariables.method]: method === 'POST' ? undefined : method,
    [formVariables.page]: page,
    [formVariables.form]: name,
    [formVariables.next]: next ?? (fields.some(asksForCookie) ? pageAt(request) : undefined),
  });
  const enctype = fields.some(({ type }) => type === 'file') && 'multipart/form-data';
  return markup`<form${attributes({ method: 'post', action, enctype, 'aria-label': title })}>${inside}</form>`;
}

export const openForm = (request: RequestContext, placed: Placed): Markup =>
  markup`<section class="card"><h2>${placed.form.title}</h2>${htmlForm(request, placed)}</section>`;

const fieldNames = ({ fields }: Form) => fields.map(({ name }) => name).join();

/** Only the default form has the opened text, to keep replies short. A person needs it in the like forms too. */
function withOpenedText(form: Form, main: Form | undefined): Form {
  const opened = main && fieldNames(main) === fieldNames(form) ? sourceIn(main) : undefined;
  if (opened === undefined || String(opened).length > longestRepeatedText) return form;
  return {
    ...form,
    fields: form.fields.map((one) => (isSource(one) ? { ...one, value: one.value ?? opened } : one)),
  };
}

/** The forms that a page can hold. A problem has no URI, so its forms are found again at their targets. */
export function placedForms(shown: Representation): Placed[] {
  const self = linkIn(shown, 'self')?.href;
  const main = shown.forms.default;
  const repeatsMain = (form: Form) =>
    form !== main && form.title === main?.title && form.target === main.target;
  return Object.entries(shown.forms)
    .filter(([, form]) => takesFields.test(form.contentType) && !repeatsMain(form))
    .map(([name, form]) => ({
      name,
      page: self ?? form.target,
      form: withOpenedText(form, main),
      next: form.method === 'DELETE' && form.target === self ? linkIn(shown, 'up')?.href : undefined,
    }));
}

/** The main form is open. The others are folded, which also makes a deletion take two steps. */
export function formList(request: RequestContext, all: readonly Placed[], main = 'default'): Piece {
  const others = all
    .filter(({ name }) => name !== main)
    .map(
      (placed) =>
        markup`<details><summary>${placed.form.title}</summary>${htmlForm(request, placed)}</details>`,
    );
  return [
    all.map((placed) => placed.name === main && openForm(request, placed)),
    others.length > 0 &&
      markup`<section class="card"><h2>${request.translate(t`Actions`)}</h2>${others}</section>`,
  ];
}
