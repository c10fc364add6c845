import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { ok } from '../../framework/replies.ts';
import { type FormSpec, type Item, resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { statuses } from '../../model/documents/listing.ts';
import { assertAllowed, invalidField } from '../../model/errors.ts';
import { assertNotHidden, hiddenEverywhere } from '../../model/query/access.ts';
import { parseConditions } from '../../model/query/conditions.ts';
import { openSchema, type Schema } from '../../model/schemas/schemas.ts';
import { type Acceptance, acceptAll, canAccept } from '../../model/work/accepting.ts';
import { assertCanWrite } from '../../model/writes.ts';
import { a } from '../../shapes/shape.ts';
import { messageField } from '../documents/save-forms.ts';
import { longWork } from '../jobs/long-work.ts';

const acceptForm = (schema: Schema): FormSpec => ({
  title: t`Accept every ready document that has no conflict`,
  target: to('accept', schema),
  fields: [
    { name: 'dryRun', prompt: t`Only count, and save nothing`, type: 'checkbox' },
    { name: 'document', prompt: t`Only these documents, by name or id` },
    { name: 'q', prompt: t`Only names that contain this` },
    { name: 'where', prompt: t`Only content that meets these conditions, one a line`, type: 'textarea' },
    { name: 'role', prompt: t`Apply the conditions to this role's line` },
    messageField,
  ],
});

function statusOf(text: string) {
  const status = statuses.find((candidate) => candidate === text);
  if (status) return status;
  throw invalidField('status', t`“${'status'}” must be one of ${statuses.join(', ')}, not “${text}”.`);
}

/** The filters are those of a list of documents, as fields or in the query. */
async function acceptanceFrom({ body, query }: RequestContext): Promise<Acceptance> {
  const input = await body.input();
  const named = input.value('document');
  // A name may hold a comma, so a single name stands for itself too.
  const whole = typeof named === 'string' ? [named] : [];
  const document = input.list('document')?.concat(whole) ?? query.list('document');
  const typed = input.value('where');
  const conditions = typeof typed === 'string' ? typed.split(/[\r\n]+/) : (input.list('where') ?? []);
  return {
    where: parseConditions([...conditions.filter((line) => line.trim() !== ''), ...query.repeated('where')]),
    filters: {
      document,
      role: input.list('role') ?? query.list('role'),
      status: input.list('status')?.map(statusOf) ?? query.choices('status', statuses),
      own: input.flag('own') ?? query.flag('own'),
    },
    nameContains: input.text('q') ?? query.text('q'),
    dryRun: input.flag('dryRun') === true || query.flag('dryRun') === true,
    message: input.text('message'),
  };
}

export default resource<Item & { schema: Schema }>('accept', {
  title: t`Accept`,
  about: `Finalises every ready document whose merge has no conflict and is valid, as an ordinary merge by you. It answers with
how many were \`accepted\`, and how many ready ones are \`left\` for a person. It takes the filters of the list of documents, and
can be repeated at any time. With \`Prefer: respond-async\` it answers with a job.`,
  shape: { 'accepted?': a.count, 'left?': a.count, 'dryRun?': a.flag },
  async load({ session, params }) {
    const schema = await openSchema(session, params);
    return { kind: 'accept', keys: schema.keys, schema };
  },
  summary: ({ schema }) => ({ links: { up: to(schema) } }),
  detail: ({ schema }, { session }) => ({
    forms: { default: canAccept(session, schema) && acceptForm(schema) },
  }),
  methods: {
    async POST(subject, context) {
      const { schema } = subject;
      const { session } = context;
      assertAllowed(canAccept(session, schema), t`Only the decider may accept documents.`);
      const acceptance = await acceptanceFrom(context);
      assertNotHidden(acceptance, hiddenEverywhere(session, schema));
      if (!acceptance.dryRun) assertCanWrite(session);
      return longWork(context, {
        type: 'accept',
        schema,
        run: async (progress) => ({
          ...(await acceptAll(session, schema, acceptance, progress)),
          dryRun: acceptance.dryRun,
        }),
        report: (counts) => counts,
        reply: (counts) => ok(subject, counts),
      });
    },
  },
  extends: {
    schema: (schema, { session }) => ({
      forms: { accept: canAccept(session, schema) && acceptForm(schema) },
    }),
  },
});
