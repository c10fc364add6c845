import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { stemFor } from '../../file-names.ts';
import { documentNamed, lineOf, signedInRoot } from '../lookup.ts';
import { checkOut, push } from './pull-push.ts';
import { requireWritable, type SaveFlags } from './saving.ts';
import { WorkingCopy } from './working-copy.ts';

async function runEditor({ io, prompts }: Context, path: string): Promise<void> {
  const isWindows = process.platform === 'win32';
  const editor = io.env.VISUAL || io.env.EDITOR || (isWindows ? 'notepad' : 'vi');
  // $EDITOR may include arguments, so it needs a shell. The path contains a document's name, so it is passed in
  // a variable to prevent shell injection.
  const command = `${editor} "${isWindows ? '%RECENSION_FILE%' : '$RECENSION_FILE'}"`;
  prompts.close();
  const child = spawn(command, {
    shell: true,
    stdio: 'inherit',
    cwd: io.cwd,
    env: { ...io.env, RECENSION_FILE: path },
  });
  const [code] = (await once(child, 'exit')) as [number | null];
  if (code !== 0) throw new CliError('failed', `The editor "${editor}" failed, so nothing was saved.`);
}

async function editUntilValid(context: Context, copy: WorkingCopy, flags: SaveFlags): Promise<void> {
  for (;;) {
    await runEditor(context, copy.path);
    if (!flags.final && !(await copy.hasUnsavedWork())) {
      context.report(null, 'Nothing was changed.');
      return;
    }
    try {
      await push(context, copy.name, flags);
      return;
    } catch (error) {
      const failure = CliError.from(error);
      if (failure.kind !== 'invalid' || !context.io.stdin.isTTY) throw failure;
      failure.print(context.err);
      if (/^n/i.test((await context.prompts.ask('Edit it again? [Y/n] ')) ?? 'no'))
        throw new CliError('invalid', 'Nothing was saved.');
    }
  }
}

export async function edit(
  context: Context,
  schema: string,
  name: string,
  flags: SaveFlags & { role?: string; yaml?: boolean },
): Promise<void> {
  const document = await documentNamed(await signedInRoot(context), schema, name);
  const line = requireWritable(await lineOf(document, flags.role));
  const folder = await context.configFolder.newDraftFolder();
  const stem = stemFor(document.data.name).replace(/[^\p{L}\p{N}_.-]/gu, '_');
  const copy = new WorkingCopy(context, join(folder, `${stem}.${flags.yaml ? 'yaml' : 'json'}`));
  try {
    await checkOut(copy, document, line);
    await editUntilValid(context, copy, flags);
  } catch (error) {
    if (await copy.hasUnsavedWork()) {
      const next = `recension push ${copy.path}${CliError.from(error).kind === 'conflict' ? ' --merge' : ''}`;
      throw CliError.from(error, { advice: `Your edit is kept. Save it with: ${next}` });
    }
    await rm(folder, { recursive: true });
    throw error;
  }
  await rm(folder, { recursive: true });
}
