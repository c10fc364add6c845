import { t } from '../../../language/phrase.ts';
import { openDocument } from '../../model/documents/documents.ts';
import { contentOf, loadRevision, openRevision, currentRevisionOf } from '../../model/documents/revisions.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

const revisionContent = resource('revision-content', {
  title: t`Content`,
  about:
    "A revision's JSON, bare. The `Link` header leads to the schema version that it was checked against.",
  relations: {
    content: `The JSON alone, without links around it; those are in the \`Link\` header.
On a line it is the newest revision's, and a PUT with \`If-Match\` saves.`,
  },
  bare: 'instance',
  load: ({ session, params }) => openRevision(session, params),
  edition: ({ id, line }) => line?.head.id ?? id,
  summary: (revision) => ({
    links: {
      up: to(revision),
      describedby: to('version-content', versionOf(revision.document.schema, revision.row.version)),
    },
  }),
  content: (revision, { session }) => contentOf(session, revision),
});

const documentContent = resource('document-content', {
  title: t`Content`,
  about:
    "A document's JSON, bare: its final if it has one, or else `initial`. It changes only through the lines.",
  bare: 'instance',
  load: ({ session, params }) => openDocument(session, params),
  async summary(document, { session }) {
    const { row } = await loadRevision(session, currentRevisionOf(document));
    return {
      links: {
        up: to(document),
        'rec:lines': to('lines', document),
        describedby: to('version-content', versionOf(document.schema, row.version)),
      },
    };
  },
  content: (document, { session }) => contentOf(session, currentRevisionOf(document)),
});

export default [revisionContent, documentContent];
