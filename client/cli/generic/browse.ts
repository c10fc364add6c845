import { type Field, Problem, type Resource } from '../../core/index.ts';
import { toRawJson } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { styled } from '../output.ts';
import { itemsOf, linkRow, showForm, showResource } from './show.ts';
import { walk, walkFrom } from './steps.ts';

type AnyResource = Resource<unknown>;

const help = `RELATION [NAME=VALUE…]  follow a link       :NAME   find an item
NUMBER                  open a listed item  back    go back
submit [FORM]           fill in a form      links, forms, reload, help, quit`;

/** Splits a line into words at spaces, except within double quotes. */
const wordsOf = (line: string) =>
  line.match(/(?:"[^"]*"|\S)+/g)?.map((word) => word.replace(/"([^"]*)"/g, '$1')) ?? [];

/**
 * Converts a typed answer to the field's type. A blank answer becomes undefined, which keeps the prefilled
 * value.
 */
function valueOf({ type }: Field, answer: string): unknown {
  if (answer === '') return undefined;
  if (type === 'checkbox') return /^(y|yes|true)$/i.test(answer);
  const isJson = type === 'number' || (type === undefined && /^[[{]/.test(answer));
  return isJson ? toRawJson(answer) : answer;
}

async function fillIn({ prompts }: Context, resource: AnyResource, name = 'default'): Promise<AnyResource> {
  const form = resource.form(name);
  const values = new Map<string, unknown>();
  for (const field of form?.properties ?? []) {
    if (field.type === 'hidden' || field.readOnly) continue;
    const answer = await prompts.ask(`${field.prompt ?? field.name}: `, {
      secret: field.type === 'password',
    });
    if (answer === undefined) throw new CliError('usage', 'Nothing was sent.');
    values.set(field.name, valueOf(field, answer));
  }
  if (form && !/^y/i.test((await prompts.ask(`${form.title ?? form.method}? [y/N] `)) ?? ''))
    throw new CliError('usage', 'Nothing was sent.');
  return resource.submit(Object.fromEntries(values), { form: name });
}

/** Runs one command of the interactive browser. Returns the resource to go to, or undefined to stay. */
async function runBrowseCommand(
  context: Context,
  current: AnyResource,
  words: string[],
): Promise<AnyResource | undefined> {
  const [first = '', second] = words;
  if (first === 'help' || first === '') context.out.text(help);
  else if (first === 'links') context.out.table(current.links().map(linkRow));
  else if (first === 'forms') current.forms.forEach((form) => showForm(context.out, form));
  else if (first === 'reload') return current.refresh();
  else if (first === 'submit') return fillIn(context, current, second);
  else if (/^\d+$/.test(first)) {
    const item = itemsOf(current)[Number(first) - 1];
    if (!item) throw new CliError('missing', `There is no item ${first} here.`);
    return item.url ? item.refresh() : item;
  } else return (await walkFrom(current, words)).chain;
  return undefined;
}

export async function browse(context: Context, steps: string[]): Promise<void> {
  const { chain } = await walk(context, steps);
  const history: AnyResource[] = [];
  let current = await chain;
  const show = (resource: AnyResource) => {
    current = resource;
    context.out.line(styled('bold', current.link('self')?.title ?? current.url));
    showResource(context, current, { numbered: true });
  };
  show(current);
  context.err.line(styled('dim', 'Type a link to follow it, or "help".'));

  for (;;) {
    const line = await context.prompts.ask('> ');
    if (line === undefined || line.trim() === 'quit') return;
    if (line.trim() === 'back') {
      show(history.pop() ?? current);
      continue;
    }
    try {
      const next = await runBrowseCommand(context, current, wordsOf(line));
      if (!next) continue;
      history.push(current);
      show(next);
    } catch (error) {
      CliError.from(error).print(context.err);
      if (!(error instanceof Problem) || error.forms.length === 0) continue;
      history.push(current);
      show(error.resource);
    }
  }
}
