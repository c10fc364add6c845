import { createHash } from 'node:crypto';
import { t } from '../../../language/phrase.ts';
import { openRevision } from '../../model/documents/revisions.ts';
import { blameEntries, type PackedBlame } from '../../model/review/blame-entries.ts';
import { blameOf, visibleRevisions } from '../../model/review/comparing.ts';
import { attributionShape } from '../common-shapes.ts';
import { joinBatches, LongList } from '../../framework/long-list.ts';
import { RawJson } from '../../framework/representation.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

/** A longer blame, of more than about 200 kB, is streamed. */
const maxBatchesInOneText = 3;

function valuesOf(blame: PackedBlame): RawJson {
  if (blame.batches.length <= maxBatchesInOneText) return new RawJson(joinBatches(blameEntries(blame)));
  const hash = createHash('sha1').update(JSON.stringify(blame.setters));
  for (const batch of blame.batches) hash.update(batch);
  return new LongList(() => blameEntries(blame), hash.digest('base64'));
}

export default resource('blame', {
  title: t`Who set each value`,
  about: `\`values\` has an entry for each plain value and each empty array or object in a revision: its \`pointer\`, and the
\`revision\` that last set it, with that revision's \`name\`, \`role\`, \`author\` and time. A value keeps its author through
merges and moves. The \`related\` links lead to those revisions, and are named by their ids.`,
  relations: { blame: 'Who last set each value of this revision, and in which revision.' },
  shape: { revision: a.uuid, 'values?': a.listOf(a.object({ pointer: a.pointer, ...attributionShape })) },
  load: async ({ session, params }) => {
    const revision = await openRevision(session, params);
    return { keys: revision.keys, revision };
  },
  summary: ({ revision }) => ({ state: { revision: revision.id }, links: { up: to(revision) } }),
  async detail({ revision }, { session }) {
    const blame = await blameOf(session, revision);
    const ids = blame.setters.flatMap((setter) => setter.revision ?? []);
    const setters = await visibleRevisions(session, revision.document, ids);
    return {
      state: { values: valuesOf(blame) },
      links: { related: setters.map((setter) => ({ ...to(setter), name: setter.id })) },
    };
  },
  extends: { revision: (revision) => ({ links: { 'rec:blame': to('blame', revision) } }) },
});
