import { Problem, type Resource } from '../../core/index.ts';
import type { Token } from '../../resources.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { signedInRoot } from '../lookup.ts';
import { signInByBrowser } from './browser-sign-in.ts';

interface SignInFlags {
  name?: string;
  port?: number;
}

/** Gets a token through the provider if there is one, unless a name says to use the password. */
async function newToken(context: Context, page: Resource<unknown>, flags: SignInFlags) {
  const { prompts } = context;
  const provider = flags.name === undefined ? page.link('single-sign-on') : undefined;
  if (provider) {
    const proof = await signInByBrowser(context, provider.href, flags.port);
    return { token: (await page.submit<Required<Token>>(proof, { form: 'redeem' })).data };
  }
  if (!page.form()) throw new CliError('denied', 'Passwords are turned off here. Leave out --name.');
  const name = flags.name ?? (await prompts.askRequired('Name'));
  const password = await prompts.askRequired('Password', { secret: true });
  return { name, token: (await page.submit<Required<Token>>({ name, password })).data };
}

export async function signIn(context: Context, url: string | undefined, flags: SignInFlags): Promise<void> {
  const { configFolder, err, io } = context;
  const api = await context.connect(url, { token: undefined });
  const page = await api.follow('sign-in');
  const made = await newToken(context, page, flags).catch((error: unknown) => {
    throw error instanceof Problem ? CliError.from(error, { advice: '' }) : error;
  });
  const { token, expires } = made.token;
  await configFolder.saveToken(api.url, token);
  const name = made.name ?? (await (await context.connect(api.url, { token })).follow('me')).data.name;
  if (io.env.RECENSION_TOKEN) err.line('RECENSION_TOKEN is set, and wins over this sign-in.');
  context.report({ url: api.url, name, expires }, `Signed in to ${api.url} as ${name}.`);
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
