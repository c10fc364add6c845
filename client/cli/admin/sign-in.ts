import { Problem } from '../../core/index.ts';
import type { Token } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { signedInRoot } from '../lookup.ts';

export async function signIn(
  context: Context,
  url: string | undefined,
  flags: { name?: string },
): Promise<void> {
  const { prompts, configFolder, err, io } = context;
  const api = await context.connect(url, { token: undefined });
  const page = await api.follow('sign-in');
  const name = flags.name ?? (await prompts.askRequired('Name'));
  const password = await prompts.askRequired('Password', { secret: true });
  const { data } = await page.submit<Required<Token>>({ name, password }).catch((error: unknown) => {
    throw CliError.from(error, { advice: '' });
  });
  await configFolder.saveToken(api.url, data.token);
  if (io.env.RECENSION_TOKEN) err.line('RECENSION_TOKEN is set, and wins over this sign-in.');
  context.report({ url: api.url, name, expires: data.expires }, `Signed in to ${api.url} as ${name}.`);
}

export async function signOut(context: Context): Promise<void> {
  const root = await context.root();
  const token = await context.configFolder.tokenFor(root);
  if (!token) {
    context.report({ url: root }, `No token is kept for ${root}.`);
    return;
  }
  const api = await context.connect(root, { token });
  await api
    .follow('sign-in')
    .submit({}, { form: 'sign-out' })
    .catch((error: unknown) => {
      // A 401 means that the token is already invalid, so there is nothing to revoke.
      if (!(error instanceof Problem && error.status === 401)) throw error;
    });
  await context.configFolder.removeToken(root);
  context.report({ url: root }, `Signed out of ${root}.`);
}

export async function whoami(context: Context): Promise<void> {
  const root = await signedInRoot(context);
  const { data } = await root.follow('me');
  context.report(data, data.name, data.admin && '(administrator)', 'at', root.url);
}

export async function token(
  context: Context,
  name: string,
  flags: { readOnly?: boolean; schema?: string; lifetime?: string },
): Promise<void> {
  const { data } = await (
    await signedInRoot(context)
  )
    .follow('me')
    .follow('tokens')
    .submit<Token>({ name, ...flags });
  context.report(data, data.token);
}
