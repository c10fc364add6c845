import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import type { Field, Representation } from '../../framework/representation.ts';
import type { ResponseBody } from '../../framework/resource.ts';
import type { FormatContext } from '../format.ts';
import { formVariables, linkIn } from './addresses.ts';
import { dataOf } from './content.ts';
import { textarea } from './fields.ts';
import { formList, openForm, type Placed, placedForms, sourceIn, takesJson } from './forms.ts';
import { framed, glance } from './frame.ts';
import { linkList } from './links.ts';
import { markup, type Piece } from './markup.ts';

// A type alias, since an interface would not fit `State`.
type Fault = { pointer: string; message: string; field?: string; line?: number; column?: number };
type Problem = { status: number; detail: string; errors?: readonly Fault[] };

function faultItem(request: RequestContext, { pointer, message, field, line, column = 1 }: Fault): Piece {
  const place = line !== undefined && request.translate(t`Line ${line}, column ${column}`);
  return markup`<li>${pointer !== '' && markup`<code>${field ?? pointer}</code> `}${message} <small>${place}</small></li>`;
}

function notice(request: RequestContext, { detail, errors = [] }: Problem): Piece {
  const items = errors
    .filter(({ message, line }) => message !== detail || line !== undefined)
    .map((fault) => faultItem(request, fault));
  return markup`<div class="notice refused" role="alert"><p>${detail}</p>${items.length > 0 && markup`<ul>${items}</ul>`}</div>`;
}

function asTyped(field: Field, input: Input): Field {
  const sent = [input.value(field.name)].flat().filter((value) => typeof value === 'string');
  if (field.type === 'password' || field.type === 'file') return field;
  if (field.options) return { ...field, options: { ...field.options, selected: sent.filter(Boolean) } };
  return { ...field, value: field.type === 'checkbox' ? sent.at(-1) === 'true' : sent.at(-1) };
}

function keptText(request: RequestContext, input: Input): Piece {
  const text = input.value('text');
  if (typeof text !== 'string') return false;
  const label = request.translate(t`What you typed. It was not saved, so copy it before you go on.`);
  return markup`<section class="card"><label><span>${label}</span>${textarea(text, { readonly: true })}</label></section>`;
}

async function formAt(
  context: FormatContext,
  page: string | undefined,
  name = 'default',
): Promise<Placed | undefined> {
  const origin = page === undefined ? undefined : await glance(context, page);
  const forms = origin ? placedForms(origin) : [];
  const isLikeSent = ({ form }: Placed) =>
    takesJson(form) && context.uri.split('?')[0] === form.target.split('?')[0];
  // A problem can offer a form under another name than its target gives it.
  return forms.find((placed) => placed.name === name) ?? forms.find(isLikeSent);
}

/** The problem's own forms, then the refused one as it was filled in, or the sign-in form if that is what it takes. */
async function waysOn(
  context: FormatContext,
  shown: Representation,
  { status, errors = [] }: Problem,
): Promise<Piece> {
  const { request, uri } = context;
  // The query itself may be what was refused, so it is read leniently.
  const query = new URLSearchParams(uri.split('?')[1]);
  const [page, name, next] = [formVariables.page, formVariables.form, formVariables.next].map(
    (variable) => query.get(variable) ?? undefined,
  );
  const input = page === undefined ? undefined : await request.body.input().catch(() => undefined);
  const faults = new Map(errors.flatMap(({ field, message }) => (field ? [[field, message]] : [])));
  const own = placedForms(shown).map((placed) => ({ ...placed, faults }));
  const offered = formList(request, own, own[0]?.name);
  if (own.some(({ form }) => takesJson(form) && sourceIn(form) === input?.value('text'))) return offered;

  // What another site sent must not come back as a form that is one click from being sent for real.
  const sent = input && status !== 403 ? await formAt(context, page, name) : undefined;
  if (input && sent) {
    const fields = sent.form.fields.map((field) => asTyped(field, input));
    return [offered, openForm(request, { ...sent, next, faults, form: { ...sent.form, fields } })];
  }
  const signIn = await formAt(context, linkIn(shown, 'rec:sign-in')?.href);
  const back = page ?? (name === undefined ? uri : next);
  return [input && keptText(request, input), offered, signIn && openForm(request, { ...signIn, next: back })];
}

export async function refusalPage(shown: Representation, context: FormatContext): Promise<ResponseBody> {
  const { request } = context;
  const problem = shown.state as Problem;
  const told = ['type', 'title', 'status', 'detail', 'errors'];
  const state = Object.fromEntries(Object.entries(shown.state).filter(([name]) => !told.includes(name)));
  const body = [
    notice(request, problem),
    dataOf(request, { ...shown, state }),
    await waysOn(context, shown, problem),
  ];
  return framed(context, shown, body, linkList(request, shown));
}
