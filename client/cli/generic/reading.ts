import { valueAt } from '../../../json/pointer.ts';
import { RawJson } from '../../core/index.ts';
import { parseReceived } from '../../state.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { itemRow, linkRow, showForm, showResource } from './show.ts';
import { walk } from './steps.ts';

export async function get(
  context: Context,
  steps: string[],
  { pointer, accept }: { pointer?: string; accept?: string },
): Promise<void> {
  const { chain } = await walk(context, steps);
  if (accept !== undefined && pointer === undefined) {
    const { body } = await chain.stream({ accept });
    if (body) await context.out.copy(body);
    return;
  }
  const resource = await chain.get(accept === undefined ? {} : { accept });
  if (pointer === undefined) {
    showResource(context, resource);
    return;
  }
  const source = resource.source();
  const value = source === undefined ? undefined : valueAt(parseReceived(source), pointer);
  if (value === undefined) throw new CliError('missing', `${resource.url} has no JSON at "${pointer}".`);
  context.out.json(value);
}

export async function items(context: Context, steps: string[], { rel }: { rel?: string }): Promise<void> {
  const { chain } = await walk(context, steps);
  await context.list(
    chain.items({ rel }),
    (item) => (item.source() ? new RawJson(item.text) : item.text),
    itemRow,
  );
}

export async function links(context: Context, steps: string[]): Promise<void> {
  const { chain } = await walk(context, steps);
  await context.list((await chain).links(), (link) => ({ ...link, base: undefined }), linkRow);
}

export async function forms(context: Context, steps: string[]): Promise<void> {
  const { chain } = await walk(context, steps);
  for (const form of (await chain).forms) {
    if (context.flags.json) context.out.jsonLine(form);
    else showForm(context.out, form);
  }
}
