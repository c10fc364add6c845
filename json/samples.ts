// Sample documents, in the shapes in which people have them.
import { JsonError } from './error.ts';
import type { DepthOptions } from './limits.ts';
import { readJson, type Source } from './source.ts';
import type { Json } from './value.ts';
import { readYaml } from './yaml.ts';

/** Reads each piece of a text, and gives an error the line that it has in the whole. */
function readPieces(pieces: string[], read: (piece: string) => Source, hasContent: RegExp): Source[] {
  let linesBefore = 0;
  return pieces.flatMap((piece) => {
    try {
      return hasContent.test(piece) ? [read(piece)] : [];
    } catch (error) {
      if (!(error instanceof JsonError) || error.line === undefined) throw error;
      throw new JsonError(error.kind, error.reason, { line: error.line + linesBefore, column: error.column });
    } finally {
      linesBefore += piece.split('\n').length - 1;
    }
  });
}

const readJsonLines = (text: string, options: DepthOptions) =>
  readPieces(text.split(/(?<=\n)/), (line) => readJson(line, options), /\S/);

/** A `---` starts a document wherever it starts a line (YAML 1.2 §9.1.2). Comments and directives before one are skipped. */
const readYamlStream = (text: string, options: DepthOptions) =>
  readPieces(
    text.split(/^(?=---\s)/m),
    (document) => readYaml(document, options),
    /^(?!---[ \t]*$)[ \t]*[^\s#%]/m,
  );

function isJson(text: string): boolean {
  try {
    readJson(text);
    return true;
  } catch {
    return false;
  }
}

function documentsIn(text: string, fileName: string, options: DepthOptions): Source[] {
  if (/\.ya?ml$/i.test(fileName)) return readYamlStream(text, options);
  if (/\.(?:jsonl|ndjson)$/i.test(fileName)) return readJsonLines(text, options);
  try {
    return [readJson(text, options)];
  } catch (error) {
    if (isJson(text.trimStart().split('\n', 1)[0] ?? '')) return readJsonLines(text, options);
    const mayBeYaml = !/\.jsonc?$/i.test(fileName) && !/^\s*[[{]/.test(text) && /:\s|^ *- /m.test(text);
    if (mayBeYaml) return readYamlStream(text, options);
    throw error;
  }
}

/**
 * Reads the samples in JSON, JSON Lines or YAML. A text that comes alone and holds one array is a list of samples,
 * whereas one among several files is a document that happens to be an array.
 */
export function readSamples(
  text: string,
  { fileName = '', isAlone, ...options }: DepthOptions & { fileName?: string; isAlone: boolean },
): Json[] {
  const samples = documentsIn(text, fileName, options).map(({ value }) => value);
  const [first] = samples;
  const isList = isAlone && samples.length === 1 && !/\.(?:jsonl|ndjson)$/i.test(fileName);
  return isList && Array.isArray(first) ? first : samples;
}
