import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Failure, ifPresent } from '../failure.ts';

/** Says, as JSON Lines, which document each exported file holds, since a file's name cannot spell every name. */
export const listingName = 'recension.names';

export interface Listed {
  file: string;
  schema: string;
  name: string;
}

/** By the file's name in NFC, as some file systems give it back in another form. A later line wins. */
export async function readListing(folder: string): Promise<Map<string, Listed>> {
  const path = join(folder, listingName);
  const lines = (await ifPresent(readFile(path, 'utf8')))?.split('\n') ?? [];
  const listing = new Map<string, Listed>();
  for (const [index, line] of lines.entries()) {
    if (line.trim() === '') continue;
    try {
      const listed = JSON.parse(line.trim()) as Listed;
      listing.set(listed.file.normalize('NFC'), listed);
    } catch (cause) {
      throw new Failure(
        'invalid',
        `Line ${index + 1} of ${path} is damaged, so the documents' names are not known.`,
        { cause },
      );
    }
  }
  return listing;
}

export const isLines = (path: string): boolean => /\.(jsonl|ndjson)$/i.test(path);
