import { t } from '../../language/phrase.ts';
import { openLine } from '../model/documents/lines.ts';
import { contentOf, headOf } from '../model/documents/revisions.ts';
import { versionOf } from '../model/schemas/versions.ts';
import { notesOn, ok } from './kit/replies.ts';
import { resource } from './kit/resource.ts';
import { saveIn } from './kit/saves.ts';
import { to } from './kit/target.ts';

export default resource('line-content', {
  title: t`Content`,
  about: `The JSON of a line's newest revision, bare. A PUT with \`If-Match\` saves the next revision, and is answered with
its summary and the new \`ETag\`. The variables \`message\` and \`final\` stand for the save form's fields.`,
  bare: 'instance',
  load: ({ session, wanted }) => openLine(session, wanted),
  edition: ({ head }) => head.id,
  checksTags: true,
  summary: (line) => ({
    links: { up: to(line), describedby: to('version-content', versionOf(line.document.schema)) },
  }),
  content: (line, { session }) => contentOf(session, headOf(line)),
  methods: {
    async PUT(line, call) {
      const source = await call.body.source();
      const draft = { source, message: call.query.text('message'), final: call.query.flag('final') };
      const revision = await saveIn(line, call, {}, () => draft);
      return { ...ok(revision, notesOn(source, call)), view: 'summary', edition: revision.id };
    },
  },
});
