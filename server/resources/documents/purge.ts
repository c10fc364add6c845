import { t } from '../../../language/phrase.ts';
import { openForPurge, purge } from '../../model/documents/purging.ts';
import { assertAllowed } from '../../model/errors.ts';
import type { Entity } from '../../model/entity.ts';
import { noContent } from '../../framework/replies.ts';
import { type FormSpec, resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

const formFor = (document: Entity): FormSpec => ({ title: t`Purge for good`, target: to('purge', document) });

export default resource('purge', {
  title: t`Purge`,
  about: `Where an administrator erases a document for good, withdrawn or not, with its name, revisions, comments and
assignments. Nothing can restore it. The audit keeps who did it and when.`,
  async load({ session, params }) {
    const document = await openForPurge(session, params);
    assertAllowed(document.schema.managed);
    return document;
  },
  edition: ({ row }) => row.edition,
  checksTarget: true,
  detail: (document) => ({ links: { up: to(document) }, forms: { default: formFor(document) } }),
  methods: { POST: (document, { session }) => purge(session, document).then(() => noContent) },
  extends: {
    document: (document) => ({ forms: { purge: document.schema.managed && formFor(document) } }),
    withdrawn: (entity, { session }) => ({
      forms: {
        purge:
          entity.kind === 'document' &&
          session.rights.manages(entity.keys.schema?.id ?? '') &&
          formFor(entity),
      },
    }),
  },
});
