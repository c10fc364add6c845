import { JsonError } from '../../json/error.ts';
import { applyMergePatch } from '../../json/merge-patch.ts';
import { applyPatch } from '../../json/patch.ts';
import type { Json } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { openLine } from '../model/documents/lines.ts';
import { contentOf, headOf } from '../model/documents/revisions.ts';
import { Refusal } from '../model/refusal.ts';
import { versionOf } from '../model/schemas/versions.ts';
import type { Settings } from '../model/settings.ts';
import { resource } from './kit/resource.ts';
import { to } from './kit/target.ts';
import { edited, saveBare } from './parts/bare-saves.ts';

function applyJsonPatch(value: Json, patch: Json, { maxPatchOperations, maxDepth }: Settings): Json {
  if (Array.isArray(patch) && patch.length > maxPatchOperations) {
    throw new Refusal('too-large', t`A patch can have at most ${maxPatchOperations} operations.`);
  }
  try {
    return applyPatch(value, patch, { maxDepth });
  } catch (error) {
    if (!(error instanceof JsonError && (error.kind === 'patch' || error.kind === 'patch-failed')))
      throw error;
    // RFC 5789 §2.2 tells a malformed patch from one that does not fit the resource as it is.
    const errors = [{ pointer: error.pointer ?? '', message: error.reason }];
    throw new Refusal(error.kind === 'patch' ? 'malformed' : 'conflict', error.phrase, { errors });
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
  load: ({ session, wanted }) => openLine(session, wanted),
  edition: ({ head }) => head.id,
  checksTags: true,
  isRepeatable: true,
  summary: (line) => ({
    links: { up: to(line), describedby: to('version-content', versionOf(line.document.schema)) },
  }),
  content: (line, { session }) => contentOf(session, headOf(line)),
  methods: {
    async PUT(line, call) {
      const source = await call.body.source();
      return saveBare(line, call, source, () => source);
    },
    async PATCH(line, call) {
      const { mediaType } = call.body;
      const patcher = patchers.get(mediaType);
      if (!patcher) {
        throw new Refusal(
          'unsupported-media-type',
          t`A body of the type “${mediaType}” is not taken here. Send ${patchTypes}.`,
        );
      }
      const patch = await call.body.source();
      return saveBare(line, call, patch, () =>
        edited(line, call, (value) => patcher(value, patch.value, call.session.settings)),
      );
    },
  },
});
