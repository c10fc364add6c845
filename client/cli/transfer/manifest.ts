import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CliError, ifPresent } from '../cli-error.ts';

/**
 * The manifest of an export folder: JSON Lines that map each file to its document, because not every document
 * name is a valid file name.
 */
export const manifestName = 'recension.names';

export interface ManifestEntry {
  file: string;
  schema: string;
  name: string;
  /** The `contentDigest` of what was exported. The first release wrote none. */
  digest?: string;
}

/**
 * Reads a folder's manifest, keyed by file name in NFC, because some file systems return names in another
 * Unicode form. For a repeated file, the last line wins.
 */
export async function readManifest(folder: string): Promise<Map<string, ManifestEntry>> {
  const path = join(folder, manifestName);
  const lines = (await ifPresent(readFile(path, 'utf8')))?.split('\n') ?? [];
  const manifest = new Map<string, ManifestEntry>();
  for (const [index, line] of lines.entries()) {
    if (line.trim() === '') continue;
    try {
      const listed = JSON.parse(line.trim()) as ManifestEntry;
      manifest.set(listed.file.normalize('NFC'), listed);
    } catch (cause) {
      throw new CliError(
        'invalid',
        `Line ${index + 1} of ${path} is damaged, so the documents' names are not known.`,
        { cause },
      );
    }
  }
  return manifest;
}

export const isJsonLines = (path: string): boolean => /\.(jsonl|ndjson)$/i.test(path);
