import { parse } from '../../../../json/parse.ts';
import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import type { Line } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { recall, remember } from '../../storage/local-storage.ts';

interface Unsaved {
  /** What was typed. */
  text: string;
  /** The value that it was typed over. */
  seen: Json | undefined;
}

/** A cell's edit, kept in the browser from the attempt to save it until it is saved or cancelled. */
export function useUnsaved(line: Line, pointer: string) {
  const key = `cell:${useApi().me.data.id}:${line.id}:${pointer}`;
  return {
    recall(): Unsaved | undefined {
      const [text, seen] = JSON.parse(recall(key) ?? '[]') as string[];
      return text === undefined ? undefined : { text, seen: seen ? parse(seen) : undefined };
    },
    keep: ({ text, seen }: Unsaved) =>
      remember(key, JSON.stringify([text, seen === undefined ? '' : stringify(seen)])),
    forget: () => remember(key, undefined),
  };
}
