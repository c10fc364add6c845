import { t } from '../../../language/phrase.ts';
import { openLine } from '../../model/documents/lines.ts';
import { contentOf, headOf } from '../../model/documents/revisions.ts';
import { ApiError } from '../../model/errors.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { editedSource, saveBare } from './bare-saves.ts';

const patchKinds = new Map<string, 'json-patch' | 'merge-patch'>([
  ['application/json-patch+json', 'json-patch'],
  ['application/merge-patch+json', 'merge-patch'],
]);
const patchTypes = [...patchKinds.keys()].join(', ');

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
      const kind = patchKinds.get(mediaType);
      if (!kind) {
        throw new ApiError(
          'unsupported-media-type',
          t`A body of the type “${mediaType}” is not taken here. Send ${patchTypes}.`,
        );
      }
      const patch = await context.body.source();
      return saveBare(line, context, patch, () => editedSource(line, context, { kind, text: patch.text }));
    },
  },
});
