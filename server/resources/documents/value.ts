import { decode } from '../../../json/decode.ts';
import { t } from '../../../language/phrase.ts';
import { valueIn } from '../../model/documents/contents.ts';
import { type Edit, missingValueError } from '../../model/documents/edits.ts';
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

const findValue = async ({ line, pointer }: ValueLocation, { session }: RequestContext) =>
  valueIn(await contentOf(session, headOf(line)), pointer);

/** The value as compact JSON. */
async function valueOf(location: ValueLocation, context: RequestContext): Promise<string> {
  const json = await findValue(location, context);
  if (json === undefined) throw missingValueError(location.pointer);
  return json;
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
  isPlaceholder: async (location, context) => (await findValue(location, context)) === undefined,
  summary: ({ line }) => ({
    links: { up: to(line), describedby: to('version-content', versionOf(line.document.schema)) },
  }),
  content: (location, context) => valueOf(location, context),
  writers: {
    async 'text/plain'(location, context) {
      const json = await valueOf(location, context);
      if (json.startsWith('"')) return { body: JSON.parse(json) as string };
      if (!/^[[{]/.test(json)) return { body: json };
      throw new ApiError(
        'not-acceptable',
        t`Only a scalar can be had as text/plain. Ask for application/json.`,
      );
    },
  },
  methods: {
    async PUT({ line, pointer }, context) {
      const { body } = context;
      const source = body.mediaType === 'text/plain' ? undefined : await body.source();
      const edit: Edit = source
        ? { kind: 'set', pointer, text: source.text }
        : { kind: 'set-plain', pointer, text: decode(await body.bytes(), body.charset) };
      return saveBare(line, context, source, () => editedSource(line, context, edit));
    },
    DELETE: ({ line, pointer }, context) =>
      saveBare(line, context, undefined, () => editedSource(line, context, { kind: 'remove', pointer })),
  },
  extends: { line: (line) => ({ links: { 'rec:value': to('value', line, { templated: true }) } }) },
});
