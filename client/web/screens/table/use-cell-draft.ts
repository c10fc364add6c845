import { parse } from '../../../../json/parse.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import type { Line } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { readStored, writeStored } from '../../storage/local-storage.ts';

interface CellDraft {
  /** The text that was typed. */
  text: string;
  /** The cell's value when the edit began. */
  original: Json | undefined;
}

/** A cell's edit, kept in the browser from the attempt to save it until it is saved or cancelled. */
export function useCellDraft(line: Line, pointer: string) {
  const key = `cell:${useApi().me.data.id}:${line.id}:${pointer}`;
  return {
    read(): CellDraft | undefined {
      const [text, original] = JSON.parse(readStored(key) ?? '[]') as string[];
      return text === undefined ? undefined : { text, original: original ? parse(original) : undefined };
    },
    save: ({ text, original }: CellDraft) =>
      writeStored(key, JSON.stringify([text, original === undefined ? '' : stringify(original)])),
    clear: () => writeStored(key, undefined),
  };
}
