import { reindent } from '../../json/stringify.ts';

/** The UTF-8 of the JSON string that holds this JSON indented. */
export const encodeIndented = (json: string): Uint8Array => Buffer.from(JSON.stringify(reindent(json)));
