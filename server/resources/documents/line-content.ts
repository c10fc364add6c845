import { JsonError } from '../../../json/error.ts';
import { applyMergePatch } from '../../../json/merge-patch.ts';
import { applyPatch } from '../../../json/patch.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { openLine } from '../../model/documents/lines.ts';
import { contentOf, headOf } from '../../model/documents/revisions.ts';
import { ApiError } from '../../model/errors.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import type { Settings } from '../../model/settings.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { editedSource, saveBare } from './bare-saves.ts';

function applyJsonPatch(value: Json, patch: Json, { maxPatchOperations, maxDepth }: Settings): Json {
  if (Array.isArray(patch) && patch.length > maxPatchOperations) {
    throw new ApiError('too-large', t`A patch can have at most ${maxPatchOperations} operations.`);
  }
  try {
    return applyPatch(value, patch, { maxDepth });
  } catch (error) {
    if (!(error instanceof JsonError && (error.kind === 'patch' || error.kind === 'patch-failed')))
      throw error;
    // RFC 5789 §2.2: a malformed patch is 400, and one that cannot apply to the current content is 409.
    const errors = [{ pointer: error.pointer ?? '', message: error.reason }];
    throw new ApiError(error.kind === 'patch' ? 'malformed' : 'conflict', error.phrase, { errors });
  }
}

const patchers = new Map([
  ['application/json-patch+json', applyJsonPatch],
  ['application/merge-patch+json', applyMergePatch],
]);
const patchTypes = [...patchers.keys()].join(', ');

export default resource('line-content', {
  title: t`Content`,
  about: `The JSON of a line's newest revision, bare. A PUT, or a PATCH with a JSON Patch or a JSON Merge Patch, saves the
next revision. It needs \`If-Match\`, and is answered with the revision's summary and the new \`ETag\`. The variables
\`message\` and \`final\` stand for the save form's fields.`,
  bare: 'instance',
  headers: { 'Accept-Patch': patchTypes },
  load: ({ session, params }) => openLine(session, params),
  edition: ({ head }) => head.id,
  checksIfMatch: true,
  cacheable: true,
  summary: (line) => ({
    links: { up: to(line), describedby: to('version-content', versionOf(line.document.schema)) },
  }),
  content: (line, { session }) => contentOf(session, headOf(line)),
  methods: {
    async PUT(line, context) {
      const source = await context.body.source();
      return saveBare(line, context, source, () => source);
    },
    async PATCH(line, context) {
      const { mediaType } = context.body;
      const patcher = patchers.get(mediaType);
      if (!patcher) {
        throw new ApiError(
          'unsupported-media-type',
          t`A body of the type “${mediaType}” is not taken here. Send ${patchTypes}.`,
        );
      }
      const patch = await context.body.source();
      return saveBare(line, context, patch, () =>
        editedSource(line, context, (value) => patcher(value, patch.value, context.session.settings)),
      );
    },
  },
});
