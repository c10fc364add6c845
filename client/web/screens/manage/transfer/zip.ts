import { zipSync } from 'fflate';
import { stringify } from '../../../../../json/stringify.ts';
import type { JsonObject } from '../../../../../json/value.ts';
import { foldName, stemFor } from '../../../../file-names.ts';
import { parseReceived } from '../../../../state.ts';

/** Turns an export's JSON Lines into a zip with a file for each document. Slashes in a name make folders. */
export function zipOfRecords(jsonLines: string): Blob {
  const encoder = new TextEncoder();
  const files: Record<string, Uint8Array> = {};
  const taken = new Set<string>();
  for (const line of jsonLines.split('\n').filter(Boolean)) {
    const record = parseReceived(line) as JsonObject;
    const stem = (record.get('name') as string).split('/').map(stemFor).join('/');
    let path = `${stem}.json`;
    for (let number = 2; taken.has(foldName(path)); number++) path = `${stem}-${number}.json`;
    taken.add(foldName(path));
    files[path] = encoder.encode(`${stringify(record.get('content') ?? null, 2)}\n`);
  }
  return new Blob([zipSync(files)], { type: 'application/zip' });
}
