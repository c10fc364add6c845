import { type Field, Problem, type Resource } from '../../core/index.ts';
import { exactly } from '../../state.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { styled } from '../output.ts';
import { itemsOf, linkRow, showForm, showResource } from './show.ts';
import { walk, walkFrom } from './steps.ts';

type Any = Resource<unknown>;

const help = `RELATION [NAME=VALUE…]  follow a link       :NAME   find an item
NUMBER                  open a listed item  back    go back
submit [FORM]           fill in a form      links, forms, reload, help, quit`;

/** Splits at spaces, except within double quotes. */
const wordsOf = (line: string) =>
  line.match(/(?:"[^"]*"|\S)+/g)?.map((word) => word.replace(/"([^"]*)"/g, '$1')) ?? [];

/** A blank answer keeps what is prefilled. */
function valueOf({ type }: Field, answer: string): unknown {
  if (answer === '') return undefined;
  if (type === 'checkbox') return /^(y|yes|true)$/i.test(answer);
  const isJson = type === 'number' || (type === undefined && /^[[{]/.test(answer));
  return isJson ? exactly(answer) : answer;
}

async function fillIn({ prompts }: Context, resource: Any, name = 'default'): Promise<Any> {
  const form = resource.form(name);
  const values = new Map<string, unknown>();
  for (const field of form?.properties ?? []) {
    if (field.type === 'hidden' || field.readOnly) continue;
    const answer = await prompts.ask(`${field.prompt ?? field.name}: `, {
      secret: field.type === 'password',
    });
    if (answer === undefined) throw new Failure('usage', 'Nothing was sent.');
    values.set(field.name, valueOf(field, answer));
  }
  if (form && !/^y/i.test((await prompts.ask(`${form.title ?? form.method}? [y/N] `)) ?? ''))
    throw new Failure('usage', 'Nothing was sent.');
  return resource.submit(Object.fromEntries(values), { form: name });
}

/** Where a typed line leads, if it leads anywhere new. */
async function obey(context: Context, here: Any, words: string[]): Promise<Any | undefined> {
  const [first = '', second] = words;
  if (first === 'help' || first === '') context.out.text(help);
  else if (first === 'links') context.out.table(here.links().map(linkRow));
  else if (first === 'forms') here.forms.forEach((form) => showForm(context.out, form));
  else if (first === 'reload') return here.refresh();
  else if (first === 'submit') return fillIn(context, here, second);
  else if (/^\d+$/.test(first)) {
    const item = itemsOf(here)[Number(first) - 1];
    if (!item) throw new Failure('missing', `There is no item ${first} here.`);
    return item.url ? item.refresh() : item;
  } else return (await walkFrom(here, words)).chain;
  return undefined;
}

export async function browse(context: Context, steps: string[]): Promise<void> {
  const { chain } = await walk(context, steps);
  const earlier: Any[] = [];
  let here = await chain;
  const arrive = (resource: Any) => {
    here = resource;
    context.out.line(styled('bold', here.link('self')?.title ?? here.url));
    showResource(context, here, { numbered: true });
  };
  arrive(here);
  context.err.line(styled('dim', 'Type a link to follow it, or "help".'));

  for (;;) {
    const line = await context.prompts.ask('> ');
    if (line === undefined || line.trim() === 'quit') return;
    if (line.trim() === 'back') {
      arrive(earlier.pop() ?? here);
      continue;
    }
    try {
      const next = await obey(context, here, wordsOf(line));
      if (!next) continue;
      earlier.push(here);
      arrive(next);
    } catch (error) {
      Failure.of(error).print(context.err);
      if (!(error instanceof Problem) || error.forms.length === 0) continue;
      earlier.push(here);
      arrive(error.resource);
    }
  }
}
