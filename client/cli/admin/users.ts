import type { Assignment, User } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { documentNamed, orNotFound, schemaNamed, signedInRoot } from '../lookup.ts';

const open = async (context: Context, name: string) =>
  orNotFound('user', name, (await signedInRoot(context)).follow('users').find(name));

/** Asks for a new password. On a terminal the input is hidden, so it is asked for twice. */
async function newPassword({ prompts, io }: Context): Promise<string> {
  const typed = await prompts.askRequired('New password', { secret: true });
  if (io.stdin.isTTY && typed !== (await prompts.askRequired('New password, again', { secret: true })))
    throw new CliError('usage', 'The two passwords differ.');
  return typed;
}

export async function list(context: Context): Promise<void> {
  const users = (await signedInRoot(context)).follow('users', { query: { sort: 'natural' } }).items();
  await context.list(
    users,
    ({ data }) => data,
    ({ data }) => [data.name, data.admin && 'administrator', data.disabled && 'disabled'],
  );
}

export async function add(context: Context, name: string, { admin }: { admin?: boolean }): Promise<void> {
  const users = await (await signedInRoot(context)).follow('users');
  if (!users.form()) throw new CliError('denied', 'You may not add users.');
  const { data } = await users.submit<User>({ name, password: await newPassword(context), admin });
  context.report(data, `Added the user "${data.name}".`);
}

export async function set(
  context: Context,
  name: string,
  { rename, ...flags }: { rename?: string; admin?: boolean; disabled?: boolean },
): Promise<void> {
  const { data } = await (await open(context, name)).submit<User>({ name: rename, ...flags });
  context.report(data, `Changed the user "${data.name}".`);
}

export async function password(context: Context, name: string): Promise<void> {
  const user = await open(context, name);
  const form = user.form('password');
  if (!form) throw new CliError('denied', `You may not change the password of "${name}".`);
  const needsCurrent = form.properties.some((field) => field.name === 'current');
  const current = needsCurrent
    ? await context.prompts.askRequired('Current password', { secret: true })
    : undefined;
  await user.submit({ current, password: await newPassword(context) }, { form: 'password' });
  context.report(user.data, `Changed the password of "${user.data.name}".`);
}

export async function remove(context: Context, name: string): Promise<void> {
  const user = await open(context, name);
  await user.submit({}, { form: 'delete' });
  context.report(user.data, `Withdrew the user "${user.data.name}".`);
}

export async function invite(
  context: Context,
  schema: string,
  roles: string[],
  flags: { name?: string; lifetime?: string },
): Promise<void> {
  const owner = await schemaNamed(await signedInRoot(context), schema);
  if (!owner.has('invitations')) throw new CliError('denied', 'You may not invite people.');
  const { data } = await owner.follow('invitations').submit<{ link: string }>({ roles, ...flags });
  context.report(data, data.link);
}

async function assignmentsOf(context: Context, schema: string, document: string | undefined) {
  const root = await signedInRoot(context);
  return document === undefined
    ? (await schemaNamed(root, schema)).follow('assignments')
    : (await documentNamed(root, schema, document)).follow('assignments');
}

type AssignmentArgs = [user: string, role: string, schema: string, document?: string];

export async function assign(
  context: Context,
  ...[user, role, schema, document]: AssignmentArgs
): Promise<void> {
  const { data } = await (await assignmentsOf(context, schema, document)).submit<Assignment>({ user, role });
  context.report(data, `"${data.user}" is ${data.role} on "${document ?? schema}".`);
}

export async function unassign(
  context: Context,
  ...[user, role, schema, document]: AssignmentArgs
): Promise<void> {
  const all = await assignmentsOf(context, schema, document);
  const held = await orNotFound(
    'assignment',
    `${user} as ${role}`,
    all.follow<Assignment>('assignment', { variables: { user, role } }),
  );
  await held.submit({}, { form: 'delete' });
  context.report(held.data, `"${user}" is no longer ${role} on "${document ?? schema}".`);
}

export async function assignments(context: Context, schema: string, document?: string): Promise<void> {
  const all = await assignmentsOf(context, schema, document);
  await context.list(
    all.items(),
    ({ data }) => data,
    ({ data }) => [data.user, data.role],
  );
}
