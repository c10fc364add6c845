import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Field, Form, Representation } from '../../framework/representation.ts';
import { formParams, firstLink, explorerUri, withQuery } from './addresses.ts';
import { renderField, textOf } from './fields.ts';
import { getForm } from './links.ts';
import { attributes, type Markup, markup, type Renderable } from './markup.ts';

/** A form on a page. `page` and `name` find it again after an error, and `next` is where to go after success. */
export interface PageForm {
  form: Form;
  name: string;
  page?: string;
  next?: string;
  /** Validation messages, by field name. */
  fieldErrors?: ReadonlyMap<string, string>;
}

const submittableType = /^(?:application\/json|application\/x-www-form-urlencoded|multipart\/form-data)$/;
const maxCopiedTextLength = 100_000;

const isSource = ({ name, type }: Field) => name === 'text' && type === 'textarea';
export const sourceIn = ({ fields }: Form): Field['value'] => fields.find(isSource)?.value;
export const takesJson = ({ fields }: Form): boolean =>
  fields.some(isSource) && fields.some(({ type }) => type === 'json');
const asksForCookie = ({ name, type }: Field) => name === 'cookie' && type === 'hidden';

/**
 * Adapts a form's fields to a page without scripts: sign-in asks for a cookie, and JSON input gains a file upload.
 */
function fieldsForPage(request: RequestContext, form: Form): Field[] {
  const lacksUpload = takesJson(form) && !form.fields.some(({ name }) => name === 'file');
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

export function htmlForm(request: RequestContext, { form, name, page, next, fieldErrors }: PageForm): Markup {
  const { title, method, target } = form;
  const fields = fieldsForPage(request, form);
  const inside = [
    fields.map((one) => renderField(request, one, fieldErrors?.get(one.name))),
    markup`<button class="${method === 'DELETE' ? 'danger' : 'primary'}">${title}</button>`,
  ];
  if (method === 'GET') return getForm(target, inside);
  const action = withQuery(target, {
    [formParams.method]: method === 'POST' ? undefined : method,
    [formParams.page]: page,
    [formParams.form]: name,
    [formParams.next]: next ?? (fields.some(asksForCookie) ? explorerUri(request) : undefined),
  });
  const enctype = fields.some(({ type }) => type === 'file') && 'multipart/form-data';
  return markup`<form${attributes({ method: 'post', action, enctype, 'aria-label': title })}>${inside}</form>`;
}

export const expandedForm = (request: RequestContext, pageForm: PageForm): Markup =>
  markup`<section class="card"><h2>${pageForm.form.title}</h2>${htmlForm(request, pageForm)}</section>`;

const fieldNames = ({ fields }: Form) => fields.map(({ name }) => name).join();

/**
 * Copies the default form's prefilled source text into a form with the same fields. The API prefills only the
 * default form, to keep replies short, but a person needs the text in each.
 */
function withPrefilledSource(form: Form, main: Form | undefined): Form {
  const source = main && fieldNames(main) === fieldNames(form) ? sourceIn(main) : undefined;
  // Indenting only adds, so JSON that is too long already is not indented to be measured.
  if (typeof source === 'object' && source.json.length > maxCopiedTextLength) return form;
  const text = textOf(source);
  if (text === undefined || text.length > maxCopiedTextLength) return form;
  return {
    ...form,
    fields: form.fields.map((one) => (isSource(one) ? { ...one, value: one.value ?? text } : one)),
  };
}

/** Lists the forms that HTML can submit. A problem has no `self` link, so its forms use their targets as `page`. */
export function pageFormsOf(representation: Representation): PageForm[] {
  const self = firstLink(representation, 'self')?.href;
  const main = representation.forms.default;
  const repeatsMain = (form: Form) =>
    form !== main && form.title === main?.title && form.target === main.target;
  return Object.entries(representation.forms)
    .filter(([, form]) => submittableType.test(form.contentType) && !repeatsMain(form))
    .map(([name, form]) => ({
      name,
      page: self ?? form.target,
      form: withPrefilledSource(form, main),
      next:
        form.method === 'DELETE' && form.target === self ? firstLink(representation, 'up')?.href : undefined,
    }));
}

/** Renders the main form expanded and the others collapsed, which also makes a deletion take two clicks. */
export function formList(request: RequestContext, forms: readonly PageForm[], main = 'default'): Renderable {
  const others = forms
    .filter(({ name }) => name !== main)
    .map(
      (pageForm) =>
        markup`<details><summary>${pageForm.form.title}</summary>${htmlForm(request, pageForm)}</details>`,
    );
  return [
    forms.map((pageForm) => pageForm.name === main && expandedForm(request, pageForm)),
    others.length > 0 &&
      markup`<section class="card"><h2>${request.translate(t`Actions`)}</h2>${others}</section>`,
  ];
}
