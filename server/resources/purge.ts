import { t } from '../../language/phrase.ts';
import { openForPurge, purge } from '../model/following/purging.ts';
import { demand } from '../model/refusal.ts';
import type { Thing } from '../model/thing.ts';
import { done } from './kit/replies.ts';
import { type FormSpec, resource } from './kit/resource.ts';
import { to } from './kit/target.ts';

const formFor = (document: Thing): FormSpec => ({ title: t`Purge for good`, target: to('purge', document) });

export default resource('purge', {
  title: t`Purge`,
  about: `Where an administrator erases a document for good, withdrawn or not, with its name, revisions, comments and
assignments. Nothing can restore it. The audit keeps who did it and when.`,
  async load({ session, wanted }) {
    const document = await openForPurge(session, wanted);
    demand(document.schema.managed);
    return document;
  },
  edition: ({ row }) => row.edition,
  detail: (document) => ({ links: { up: to(document) }, forms: { default: formFor(document) } }),
  methods: { POST: (document, { session }) => purge(session, document).then(() => done) },
  extends: {
    document: (document) => ({ forms: { purge: document.schema.managed && formFor(document) } }),
    withdrawn: (thing, { session }) => ({
      forms: {
        purge:
          thing.kind === 'document' && session.rights.manages(thing.keys.schema?.id ?? '') && formFor(thing),
      },
    }),
  },
});
