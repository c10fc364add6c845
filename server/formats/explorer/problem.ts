import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import type { Field, Representation } from '../../framework/representation.ts';
import type { ResponseBody } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import type { FormatContext } from '../format.ts';
import { formParams, firstLink } from './addresses.ts';
import { dataSections } from './content.ts';
import { textarea } from './fields.ts';
import { formList, expandedForm, type PageForm, pageFormsOf, sourceIn, takesJson } from './forms.ts';
import { renderPage, tryLoad } from './page.ts';
import { linkList } from './links.ts';
import { markup, type Renderable } from './markup.ts';
import { singleSignOnButton } from './single-sign-on.ts';

// These are type aliases because an interface is not assignable to the index signature of `State`.
type ProblemError = { pointer: string; message: string; field?: string; line?: number; column?: number };
type Problem = { status: number; detail: string; errors?: readonly ProblemError[] };

function errorItem(
  request: RequestContext,
  { pointer, message, field, line, column = 1 }: ProblemError,
): Renderable {
  const position = line !== undefined && request.translate(t`Line ${line}, column ${column}`);
  return markup`<li>${pointer !== '' && markup`<code>${field ?? pointer}</code> `}${message} <small>${position}</small></li>`;
}

function notice(request: RequestContext, { detail, errors = [] }: Problem): Renderable {
  const items = errors
    .filter(({ message, line }) => message !== detail || line !== undefined)
    .map((error) => errorItem(request, error));
  return markup`<div class="notice refused" role="alert"><p>${detail}</p>${items.length > 0 && markup`<ul>${items}</ul>`}</div>`;
}

/** A field as it was typed. Reading it as a value could fail again, for the reason that this page reports. */
const typedIn = ({ submitted }: Input, name: string) => submitted.fields.get(name) || undefined;

/** Refills a field with what the user submitted. Passwords and files are never sent back. */
function refill(field: Field, input: Input): Field {
  if (field.type === 'password' || field.type === 'file') return field;
  const submitted = [typedIn(input, field.name)].flat().filter((value) => typeof value === 'string');
  if (field.options) return { ...field, options: { ...field.options, selected: submitted.filter(Boolean) } };
  return { ...field, value: field.type === 'checkbox' ? submitted.at(-1) === 'true' : submitted.at(-1) };
}

/** Shows the submitted text read-only, so that it is not lost when its form cannot be shown again. */
function unsavedText(request: RequestContext, input: Input): Renderable {
  const text = typedIn(input, 'text');
  if (typeof text !== 'string') return false;
  const label = request.translate(t`What you typed. It was not saved, so copy it before you go on.`);
  return markup`<section class="card"><label><span>${label}</span>${textarea(text, { readonly: true })}</label></section>`;
}

async function formAt(
  context: FormatContext,
  page: string | undefined,
  name = 'default',
): Promise<PageForm | undefined> {
  const origin = page === undefined ? undefined : await tryLoad(context, page);
  const forms = origin ? pageFormsOf(origin) : [];
  const hasRequestTarget = ({ form }: PageForm) =>
    takesJson(form) && context.uri.split('?')[0] === form.target.split('?')[0];
  // A form offered by a problem may have another name on its target's page, so fall back to matching the target.
  return forms.find((pageForm) => pageForm.name === name) ?? forms.find(hasRequestTarget);
}

/**
 * Renders the ways to recover from an error: the forms that the problem offers, then the rejected form with the
 * user's input, or else the sign-in form if the problem links to it.
 */
async function recoveryForms(
  context: FormatContext,
  representation: Representation,
  { status, errors = [] }: Problem,
): Promise<Renderable> {
  const { request, uri } = context;
  // The query may be the cause of the error, so it is parsed here without validation.
  const query = new URLSearchParams(uri.split('?')[1]);
  const [page, name, next] = [formParams.page, formParams.form, formParams.next].map(
    (variable) => query.get(variable) ?? undefined,
  );
  const input = page === undefined ? undefined : await request.body.input().catch(() => undefined);
  const fieldErrors = new Map(errors.flatMap(({ field, message }) => (field ? [[field, message]] : [])));
  const own = pageFormsOf(representation).map((pageForm) => ({ ...pageForm, fieldErrors }));
  const offered = formList(request, own, own[0]?.name);
  if (own.some(({ form }) => takesJson(form) && sourceIn(form) === (input && typedIn(input, 'text'))))
    return offered;

  // A 403 may be a blocked cross-site request (CSRF). Refilling its form would leave the forgery one click from
  // success.
  const submitted = input && status !== 403 ? await formAt(context, page, name) : undefined;
  if (input && submitted) {
    const fields = submitted.form.fields.map((field) => refill(field, input));
    return [
      offered,
      expandedForm(request, { ...submitted, next, fieldErrors, form: { ...submitted.form, fields } }),
    ];
  }
  const signInUri = firstLink(representation, 'rec:sign-in')?.href;
  const signInPage = signInUri === undefined ? undefined : await tryLoad(context, signInUri);
  const signIn = signInPage && pageFormsOf(signInPage).find(({ name }) => name === 'default');
  const back = page ?? (name === undefined ? uri : next);
  return [
    input && unsavedText(request, input),
    offered,
    singleSignOnButton(request, signInPage, back),
    signIn && expandedForm(request, { ...signIn, next: back }),
  ];
}

export async function problemPage(
  representation: Representation,
  context: FormatContext,
): Promise<ResponseBody> {
  const { request } = context;
  const problem = representation.state as Problem;
  const standardMembers = ['type', 'title', 'status', 'detail', 'errors'];
  const state = Object.fromEntries(
    Object.entries(representation.state).filter(([name]) => !standardMembers.includes(name)),
  );
  const body = [
    notice(request, problem),
    dataSections(request, { ...representation, state }),
    singleSignOnButton(request, representation, request.href(to('root'))),
    await recoveryForms(context, representation, problem),
  ];
  return renderPage(context, representation, body, linkList(request, representation));
}
