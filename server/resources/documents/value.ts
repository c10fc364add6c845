import { decode } from '../../../json/decode.ts';
import { parse } from '../../../json/parse.ts';
import { removeAt, setAt, valueAt } from '../../../json/pointer.ts';
import { stringify } from '../../../json/stringify.ts';
import { isContainer, type Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { type Line, openLine } from '../../model/documents/lines.ts';
import { contentOf, headOf } from '../../model/documents/revisions.ts';
import { ApiError } from '../../model/errors.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { editedSource, saveBare } from './bare-saves.ts';

interface ValueLocation {
  line: Line;
  pointer: string;
}

function requireValueAt(content: Json, pointer: string): Json {
  const value = valueAt(content, pointer);
  if (value === undefined) throw new ApiError('not-found', t`There is no value at ${pointer}.`);
  return value;
}

const valueOf = async ({ line, pointer }: ValueLocation, { session }: RequestContext) =>
  requireValueAt(parse(await contentOf(session, headOf(line))), pointer);

/**
 * Converts a `text/plain` body to a JSON value. It becomes a string, unless it replaces a number, boolean or null
 * and is itself such a literal.
 */
function scalarFrom(text: string, replaced: Json | undefined): Json {
  const keepsText = replaced === undefined || typeof replaced === 'string' || isContainer(replaced);
  const isLiteral = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/.test(text.trim());
  return isLiteral && !keepsText ? parse(text) : text;
}

export default resource('value', {
  title: t`One value`,
  about: `The value at a JSON \`pointer\` in a line's newest revision, as JSON or, for a scalar, as \`text/plain\`.
PUT replaces or adds it, and DELETE removes it. Each is an ordinary save, and needs \`If-Match\`. Plain text is stored as a
string, unless it replaces a number, a boolean or null and is spelled as one of those.`,
  relations: {
    value: "One value of the line's newest revision, by its JSON `pointer`. A PUT or DELETE is a save.",
  },
  bare: 'instance',
  async load({ session, params, query }) {
    const line = await openLine(session, params);
    const pointer = query.text('pointer') ?? '';
    return { keys: line.keys, query: { pointer: pointer || undefined }, line, pointer };
  },
  edition: ({ line }) => line.head.id,
  checksIfMatch: 'always',
  isPlaceholder: async ({ line, pointer }, { session }) =>
    valueAt(parse(await contentOf(session, headOf(line))), pointer) === undefined,
  summary: ({ line }) => ({
    links: { up: to(line), describedby: to('version-content', versionOf(line.document.schema)) },
  }),
  content: async (location, context) => stringify(await valueOf(location, context)),
  writers: {
    async 'text/plain'(location, context) {
      const value = await valueOf(location, context);
      if (!isContainer(value)) return { body: typeof value === 'string' ? value : stringify(value) };
      throw new ApiError(
        'not-acceptable',
        t`Only a scalar can be had as text/plain. Ask for application/json.`,
      );
    },
  },
  methods: {
    async PUT({ line, pointer }, context) {
      const { body } = context;
      const sent =
        body.mediaType === 'text/plain' ? decode(await body.bytes(), body.charset) : await body.source();
      const replace = (content: Json) =>
        setAt(
          content,
          pointer,
          typeof sent === 'string' ? scalarFrom(sent, valueAt(content, pointer)) : sent.value,
        );
      return saveBare(line, context, typeof sent === 'string' ? undefined : sent, () =>
        editedSource(line, context, replace),
      );
    },
    DELETE({ line, pointer }, context) {
      const remove = (content: Json) => {
        requireValueAt(content, pointer);
        return removeAt(content, pointer);
      };
      return saveBare(line, context, undefined, () => editedSource(line, context, remove));
    },
  },
  extends: { line: (line) => ({ links: { 'rec:value': to('value', line, { templated: true }) } }) },
});
