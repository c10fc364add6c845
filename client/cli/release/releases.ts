import { type Resource, stringifyJson } from '../../core/index.ts';
import type { Change } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { schemaNamed, signedInRoot } from '../lookup.ts';
import { styled } from '../output.ts';
import { readableSchema, type Release, releaseNamed } from './lookup.ts';

interface ChangedDocument {
  name: string;
  formerName?: string;
  status: 'added' | 'removed' | 'changed';
  changes?: Change[];
}

type DiffPage = Resource<{ documents: ChangedDocument[] }>;

const mayNotRelease = (schema: string) =>
  new CliError('denied', `Only an administrator or the decider of "${schema}" may change its releases.`);

export async function add(
  context: Context,
  schema: string,
  name: string,
  { message, current }: { message?: string; current: boolean },
): Promise<void> {
  const releases = await (await schemaNamed(await signedInRoot(context), schema)).follow('releases');
  if (!releases.form()) throw mayNotRelease(schema);
  const { data } = await releases.submit<Release>({ name, message, current });
  context.report(data, `Made the release "${data.name}".`, data.current && 'It is now the current one.');
}

export async function list(context: Context, schema: string): Promise<void> {
  const releases = (await readableSchema(context, schema)).schema.follow('releases', {
    query: { sort: '-time' },
  });
  return context.list(
    releases.items<Release>(),
    ({ data }) => data,
    ({ data }) => [
      data.name,
      data.current && styled('green', 'current'),
      data.author,
      styled('dim', data.created),
      data.message,
    ],
  );
}

function printChanges({ out }: Context, { name, formerName, status, changes = [] }: ChangedDocument): void {
  out.line(
    styled(status === 'removed' ? 'red' : 'green', status),
    name,
    formerName !== undefined && `(was ${formerName})`,
  );
  for (const change of changes) {
    out.line(
      ' ',
      styled('cyan', change.pointer || '(the whole)'),
      change.from !== undefined && `moved from ${change.from}`,
    );
    if (change.old !== undefined) out.line(' ', styled('red', `- ${stringifyJson(change.old)}`));
    if (change.new !== undefined) out.line(' ', styled('green', `+ ${stringifyJson(change.new)}`));
  }
}

export async function diff(
  context: Context,
  schemaName: string,
  name: string | undefined,
  flags: { against?: string },
): Promise<void> {
  const { schema } = await readableSchema(context, schemaName);
  const against =
    flags.against === undefined ? undefined : (await releaseNamed(schema, flags.against)).data.id;
  const subject: Resource<unknown> = await (name === undefined
    ? schema.follow('releases')
    : releaseNamed(schema, name));
  let count = 0;
  let page: DiffPage | undefined = await subject.follow<DiffPage['data']>('diff', { variables: { against } });
  while (page) {
    for (const document of page.data.documents) {
      count++;
      if (context.flags.json) context.out.jsonLine(document);
      else printChanges(context, document);
    }
    page = page.has('next') ? await page.follow<DiffPage['data']>('next') : undefined;
  }
  if (count === 0) context.err.line('No document differs.');
}

export async function use(context: Context, schema: string, name: string): Promise<void> {
  let release = await releaseNamed(await schemaNamed(await signedInRoot(context), schema), name);
  if (!release.data.current) {
    if (!release.form('make-current')) throw mayNotRelease(schema);
    release = await release.submit<Release>({}, { form: 'make-current' });
  }
  context.report(release.data, `The current release is "${release.data.name}".`);
}
