import { decode } from '../../../json/decode.ts';
import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { readSamples } from '../../../json/samples.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { ApiError, assertAllowed, invalidField } from '../../model/errors.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import type { Settings } from '../../model/settings.ts';
import { inferSchema } from '../../validation/infer.ts';
import { looksLikeData } from '../../validation/looks-like-data.ts';
import { anyDepth } from '../../validation/registry.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import { ok } from '../../framework/replies.ts';
import { type Forms, type Item, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { samplesInSpreadsheet } from '../transfer/samples.ts';
import { addSchemaForm, inferForm } from './add-forms.ts';
import { readingFile } from './file-fields.ts';

/** A longer schema is not parsed on every read just to see whether it is data. */
const maxOfferedLength = 64_000;

function typedSamples(text: string, maxDepth: number): Json[] {
  try {
    return readSamples(text, { maxDepth, isAlone: true });
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const { phrase, reason: message, line, column } = error;
    throw new ApiError('invalid', phrase, {
      errors: [{ field: 'text', pointer: '', message, line, column }],
    });
  }
}

async function samplesFrom(input: Input, settings: Settings): Promise<Json[]> {
  const { maxDepth } = settings;
  const uploads = ['samples', 'files', 'file'].flatMap((field) => input.files(field));
  const uploaded: Json[][] = [];
  for (const upload of uploads) {
    const { name, fileName = name, bytes, charset } = upload;
    const options = { fileName, maxDepth, isAlone: uploads.length === 1 };
    const rows = await samplesInSpreadsheet(upload, settings);
    uploaded.push(rows ?? readingFile(name, fileName, () => readSamples(decode(bytes, charset), options)));
  }
  const listed = input.files('samples').length > 0 ? [] : (input.structure('samples') ?? []);
  if (!Array.isArray(listed)) throw invalidField('samples', t`“samples” must be an array of documents.`);
  const text = input.text('text');
  const typed = text === undefined ? [] : typedSamples(text, maxDepth);
  return [...listed, ...typed, ...uploaded.flat()];
}

/** Offers to infer a schema from one that is really a data file. */
async function offerFor(schema: Schema, { session }: RequestContext): Promise<{ forms?: Forms }> {
  if (!schema.managed || !session.rights.admin) return {};
  const text = await session.workspace.content('versions', versionOf(schema).id);
  const isData = text.length <= maxOfferedLength && looksLikeData(parse(text, anyDepth));
  return { forms: { infer: isData && inferForm(text) } };
}

export default resource<Item & { inferred?: { text: string; samples: number } }>('inference', {
  title: t`Inferred schema`,
  about: `Answers the form \`infer\`, and stores nothing. \`content\` is a JSON Schema that every sample meets, and \`samples\`
counts them. The \`default\` form adds the schema, which you may edit first.`,
  shape: { 'samples?': a.count },
  load: () => ({ kind: 'inference', keys: {} }),
  summary: ({ inferred }) => ({ state: { samples: inferred?.samples }, links: { up: to('schemas') } }),
  content: ({ inferred }) => Promise.resolve(inferred?.text),
  detail: async ({ inferred }, context) => ({
    forms: {
      default: inferred && (await addSchemaForm(context, inferred.text)),
      infer: context.session.rights.admin && inferForm(),
    },
  }),
  extends: { schema: offerFor },
  methods: {
    async POST(subject, { body, session }) {
      assertAllowed(session.rights.admin);
      const { maxDepth } = session.settings;
      const samples = await samplesFrom(await body.input(), session.settings);
      if (samples.length === 0) throw invalidField('samples', t`Send at least one sample document.`);
      // Each level of content takes two levels of schema, and the schema must stay within the limit to be stored.
      const schema = inferSchema(samples, Math.floor(maxDepth / 2) - 1);
      const answer = { ...subject, inferred: { text: stringify(schema), samples: samples.length } };
      return ok(answer);
    },
  },
});
