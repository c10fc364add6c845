import { Problem } from '../../core/index.ts';
import type { Token } from '../../resources.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { signedIn } from '../places.ts';

export async function signIn(
  context: Context,
  url: string | undefined,
  flags: { name?: string },
): Promise<void> {
  const { prompts, userFolder, err, io } = context;
  const api = await context.connect(url, { token: undefined });
  const page = await api.follow('sign-in');
  const name = flags.name ?? (await prompts.demand('Name'));
  const password = await prompts.demand('Password', { secret: true });
  const { data } = await page.submit<Required<Token>>({ name, password }).catch((error: unknown) => {
    throw Failure.of(error, { advice: '' });
  });
  await userFolder.keep(api.url, data.token);
  if (io.env.RECENSION_TOKEN) err.line('RECENSION_TOKEN is set, and wins over this sign-in.');
  context.report({ url: api.url, name, expires: data.expires }, `Signed in to ${api.url} as ${name}.`);
}

export async function signOut(context: Context): Promise<void> {
  const root = await context.root();
  const token = await context.userFolder.tokenFor(root);
  if (!token) {
    context.report({ url: root }, `No token is kept for ${root}.`);
    return;
  }
  const api = await context.connect(root, { token });
  await api
    .follow('sign-in')
    .submit({}, { form: 'sign-out' })
    .catch((error: unknown) => {
      // A token that no longer works needs no revoking.
      if (!(error instanceof Problem && error.status === 401)) throw error;
    });
  await context.userFolder.forget(root);
  context.report({ url: root }, `Signed out of ${root}.`);
}

export async function whoami(context: Context): Promise<void> {
  const home = await signedIn(context);
  const { data } = await home.follow('me');
  context.report(data, data.name, data.admin && '(administrator)', 'at', home.url);
}

export async function token(
  context: Context,
  name: string,
  flags: { readOnly?: boolean; schema?: string; lifetime?: string },
): Promise<void> {
  const { data } = await (
    await signedIn(context)
  )
    .follow('me')
    .follow('tokens')
    .submit<Token>({ name, ...flags });
  context.report(data, data.token);
}
