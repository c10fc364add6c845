import { text } from 'node:stream/consumers';
import { resetPassword } from '../server/reset-password.ts';

export async function run(name: string, flags: { store: string; stdin?: boolean }): Promise<void> {
  const chosen = flags.stdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : undefined;
  const { password, isDisabled } = await resetPassword(flags.store, name, chosen);
  console.log(
    flags.stdin ? `${name} has the new password` : `sign in as ${name} with the password ${password}`,
  );
  if (isDisabled) console.log(`${name} is disabled, and cannot sign in until an administrator changes that`);
}
