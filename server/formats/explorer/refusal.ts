import { t } from '../../../language/phrase.ts';
import type { Call } from '../../resources/kit/call.ts';
import type { Input } from '../../resources/kit/input.ts';
import type { Field, Representation } from '../../resources/kit/representation.ts';
import type { Written } from '../../resources/kit/resource.ts';
import type { Scene } from '../format.ts';
import { formVariables, linkIn } from './addresses.ts';
import { dataOf } from './content.ts';
import { textarea } from './fields.ts';
import { openForm, type Placed, placedForms } from './forms.ts';
import { framed, glance } from './frame.ts';
import { linkList } from './links.ts';
import { markup, type Piece } from './markup.ts';

// A type alias, since an interface would not fit `State`.
type Fault = { pointer: string; message: string; field?: string; line?: number; column?: number };
type Problem = { status: number; detail: string; errors?: readonly Fault[] };

function faultItem(call: Call, { pointer, message, field, line, column = 1 }: Fault): Piece {
  const place = line !== undefined && call.say(t`Line ${line}, column ${column}`);
  return markup`<li>${pointer !== '' && markup`<code>${field ?? pointer}</code> `}${message} <small>${place}</small></li>`;
}

function notice(call: Call, { detail, errors = [] }: Problem): Piece {
  const items = errors
    .filter(({ message, line }) => message !== detail || line !== undefined)
    .map((fault) => faultItem(call, fault));
  return markup`<div class="notice refused" role="alert"><p>${detail}</p>${items.length > 0 && markup`<ul>${items}</ul>`}</div>`;
}

function asTyped(field: Field, input: Input): Field {
  const sent = [input.value(field.name)].flat().filter((value) => typeof value === 'string');
  if (field.type === 'password' || field.type === 'file') return field;
  if (field.options) return { ...field, options: { ...field.options, selected: sent.filter(Boolean) } };
  return { ...field, value: field.type === 'checkbox' ? sent.at(-1) === 'true' : sent.at(-1) };
}

/** After a conflict the hidden fields are today's, since with the old ones the form could never succeed. */
function refilled(call: Call, placed: Placed, input: Input, { status, errors = [] }: Problem): Piece {
  const isOutdated = (field: Field) =>
    status === 409 && field.type === 'hidden' && field.value !== undefined && field.value !== input.value(field.name);
  const fields = placed.form.fields.map((field) => (isOutdated(field) ? field : asTyped(field, input)));
  const faults = new Map(errors.flatMap(({ field, message }) => (field ? [[field, message]] : [])));
  const warning = t`Your text is below, as you typed it. It lacks the newer changes, and sending it again will replace them.`;
  return [
    placed.form.fields.some(isOutdated) && markup`<p class="notice">${call.say(warning)}</p>`,
    openForm(call, { ...placed, faults, form: { ...placed.form, fields } }),
  ];
}

function keptText(call: Call, input: Input): Piece {
  const text = input.value('text');
  if (typeof text !== 'string') return false;
  const label = call.say(t`What you typed. It was not saved, so copy it before you go on.`);
  return markup`<section class="card"><label><span>${label}</span>${textarea(text, { readonly: true })}</label></section>`;
}

/** The form that was refused, filled in as it was sent, and the sign-in form when that is what is missing. */
async function waysBack(scene: Scene, shown: Representation, problem: Problem): Promise<Piece> {
  const { call, uri } = scene;
  // The query itself may be what was refused, so it is read leniently.
  const query = new URLSearchParams(uri.split('?')[1]);
  const [page, name, next] = [formVariables.page, formVariables.form, formVariables.next].map(
    (variable) => query.get(variable) ?? undefined,
  );
  const formAt = async (address?: string, wanted = 'default') => {
    const origin = address === undefined ? undefined : await glance(scene, address);
    return origin && placedForms(origin).find((placed) => placed.name === wanted);
  };
  const input = page === undefined ? undefined : await call.body.input().catch(() => undefined);
  // What another site sent must not come back as a form that is one click from being sent for real.
  const sent = input && problem.status !== 403 ? await formAt(page, name) : undefined;
  if (input && sent) return refilled(call, { ...sent, next }, input, problem);

  const signIn = await formAt(linkIn(shown, 'rec:sign-in')?.href);
  const back = page ?? (name === undefined ? uri : next);
  return [input && keptText(call, input), signIn && openForm(call, { ...signIn, next: back })];
}

export async function refusalPage(shown: Representation, scene: Scene): Promise<Written> {
  const { call } = scene;
  const problem = shown.state as Problem;
  const told = ['type', 'title', 'status', 'detail', 'errors'];
  const state = Object.fromEntries(Object.entries(shown.state).filter(([name]) => !told.includes(name)));
  const body = [
    notice(call, problem),
    dataOf(call, { ...shown, state }),
    placedForms(shown).map((placed) => openForm(call, placed)),
    await waysBack(scene, shown, problem),
  ];
  return framed(scene, shown, body, linkList(call, shown));
}
