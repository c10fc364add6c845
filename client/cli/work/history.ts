import { childPointer } from '../../../json/pointer.ts';
import type { Resource } from '../../core/index.ts';
import type { Event, Revision } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { documentNamed, lineOf, schemaNamed, signedInRoot } from '../lookup.ts';
import { styled } from '../output.ts';
import { reportSaved } from './saving.ts';

const dataOf = ({ data }: Resource<unknown>) => data;

interface ListOptions {
  status?: string;
  where?: string[];
  sort?: string;
  role?: string;
}

export async function list(
  context: Context,
  schema: string | undefined,
  document: string | undefined,
  { status, where, sort, role }: ListOptions,
): Promise<void> {
  const [flag] = Object.entries({ status, where, sort, role }).find(([, value]) => value !== undefined) ?? [];
  if (flag !== undefined && (schema === undefined || document !== undefined))
    throw new CliError('usage', `--${flag} picks among one schema's documents.`);
  const root = await signedInRoot(context);
  if (schema === undefined) {
    return context.list(
      root.follow('schemas', { query: { sort: 'natural' } }).items(),
      dataOf,
      ({ data }) => [data.name, `version ${data.version}`, styled('dim', data.roles.join(', '))],
    );
  }
  if (document === undefined) {
    const owner = await schemaNamed(root, schema);
    const documents = owner
      .follow('documents')
      .follow('search', { variables: { status, where, role, sort: sort ?? 'natural', limit: 500 } });
    return context.list(documents.items(), dataOf, (item) => [
      item.data.name,
      item.data.status,
      ...owner.data.columns.map((pointer) => item.source(childPointer('/columns', pointer)) ?? '-'),
    ]);
  }
  const lines = (await documentNamed(root, schema, document)).follow('lines');
  return context.list(lines.items(), dataOf, ({ data }) => [
    data.name,
    data.final ? styled('green', 'final') : data.number === 0 ? 'initial' : `rev_${data.number}`,
    data.author,
    styled('dim', data.updated),
    data.own && 'yours',
  ]);
}

export async function log(
  context: Context,
  schema: string,
  name: string,
  { role }: { role?: string },
): Promise<void> {
  const document = await documentNamed(await signedInRoot(context), schema, name);
  const revisions =
    role === undefined ? document.follow('revisions') : (await lineOf(document, role)).follow('revisions');
  await context.list(
    revisions.follow('search', { variables: { sort: '-time' } }).items(),
    dataOf,
    ({ data }) => [
      data.role,
      styled(data.final ? 'green' : 'yellow', data.name),
      data.author,
      styled('dim', data.created),
      data.message ?? '',
    ],
  );
}

export async function reopen(
  context: Context,
  schema: string,
  name: string,
  { role, message }: { role?: string; message?: string },
): Promise<void> {
  const line = await lineOf(await documentNamed(await signedInRoot(context), schema, name), role);
  if (!line.data.final) throw new CliError('conflict', `The line "${line.data.name}" is not final.`);
  reportSaved(context, await line.submit<Revision>({ message }, { form: 'reopen' }));
}

export async function watch(
  context: Context,
  schema: string | undefined,
  document: string | undefined,
  { after }: { after?: string },
): Promise<void> {
  const { out, err, io } = context;
  const root = await signedInRoot(context);
  // Filter by id, so that a mistyped name is an error and the events continue after a rename.
  const variables = {
    schema: schema === undefined ? undefined : (await schemaNamed(root, schema)).data.id,
    document:
      schema === undefined || document === undefined
        ? undefined
        : (await documentNamed(root, schema, document)).data.id,
  };
  const onConnection = (isUp: boolean) => {
    if (!io.signal?.aborted)
      err.line(styled('dim', isUp ? 'Watching.' : 'The connection is lost. Trying again.'));
  };
  const events = root.follow('events').follow('search', { variables });
  for await (const { data } of events.events({ lastEventId: after, signal: io.signal, onConnection })) {
    const event = data as Event;
    const location = [event.schema, event.document, event.role].filter(Boolean).join(' › ');
    if (context.flags.json) out.jsonLine(event);
    else
      out.line(
        styled('dim', `${event.id} ${event.time}`),
        event.author,
        styled('yellow', event.type),
        location,
        event.kind === 'revision' && event.subject,
      );
  }
}
