import { t } from '../../../language/phrase.ts';
import { collection } from '../../framework/collection.ts';
import type { RequestContext } from '../../framework/context.ts';
import { timeOf } from '../../framework/fields.ts';
import type { Input } from '../../framework/input.ts';
import { created, noContent, ok } from '../../framework/replies.ts';
import { type FormSpec, resource, topLevel } from '../../framework/resource.ts';
import { action, to } from '../../framework/target.ts';
import { NotFoundError } from '../../model/errors.ts';
import { eventTypes } from '../../model/events/types.ts';
import { idempotently } from '../../model/idempotency.ts';
import { schemaFromField } from '../../model/schemas/schemas.ts';
import type { Session } from '../../model/session.ts';
import { sendTest } from '../../model/webhooks/deliveries.ts';
import {
  changeWebhook,
  createWebhook,
  listWebhooks,
  openWebhook,
  pauseWebhook,
  removeWebhook,
  resumeWebhook,
  type Webhook,
  webhookOf,
} from '../../model/webhooks/webhooks.ts';
import { assertCanWrite } from '../../model/writes.ts';
import { a } from '../../shapes/shape.ts';
import { timestampedShape } from '../common-shapes.ts';

const fieldsOf = (url?: string, events?: readonly string[], schema?: string): FormSpec['fields'] => [
  { name: 'url', prompt: t`URL`, required: true, value: url },
  {
    name: 'events',
    prompt: t`Events`,
    required: true,
    options: { values: eventTypes, selected: events, many: true },
  },
  { name: 'schema', prompt: t`Limit it to this schema`, value: schema },
];

/** The id of the schema that the form names, or null for all schemas. */
async function schemaIn(session: Session, input: Input): Promise<string | null> {
  const key = input.text('schema');
  return key === undefined ? null : (await schemaFromField(session, key)).id;
}

const schemaNameOf = async (session: Session, { row }: Webhook) =>
  row.schema === null ? undefined : (await session.row('schemas', row.schema))?.name;

const rootOf = (context: RequestContext) => context.href(to('root')).replace(/\/$/, '');

const webhooks = collection('webhooks', {
  title: t`Webhooks`,
  about: `For administrators: the URLs to which the server posts events, signed as Standard Webhooks specifies. A new one
gets the \`events\` that happen from then on. Its \`secret\` is in the reply, and is never shown again.`,
  relations: {
    webhooks: 'The URLs that are told of events, with the form that adds one. Only administrators have it.',
  },
  scope({ session }) {
    if (!session.rights.admin) throw new NotFoundError();
    return topLevel;
  },
  sort: 'time',
  list: (_, request, { session }) => listWebhooks(session, request),
  find: (_, webhook, { session }) => openWebhook(session, { webhook }),
  detail: () => ({
    links: { up: to('root') },
    forms: { default: { title: t`Add a webhook`, fields: fieldsOf() } },
  }),
  methods: {
    async POST(_, context) {
      const { session, body } = context;
      assertCanWrite(session);
      const input = await body.input();
      const draft = {
        url: input.required('url'),
        events: input.list('events') ?? [],
        schema: await schemaIn(session, input),
        root: rootOf(context),
      };
      return idempotently(
        session,
        'webhooks',
        async (stamped) => {
          const webhook = await createWebhook(stamped, draft);
          return created(webhook, { secret: webhook.row.secret });
        },
        (row) => created(webhookOf(row)),
      );
    },
  },
  extends: {
    root: (_, { session }) => ({ links: { 'rec:webhooks': session.rights.admin && to('webhooks') } }),
  },
});

const webhook = resource<Webhook>('webhook', {
  title: t`Webhook`,
  about: `A URL that gets each of its \`events\` at least once, and in order. While the receiver fails, \`failures\` counts the
attempts at the next event, and \`nextAttempt\` says when it is tried again. A webhook that is \`paused\` loses nothing: \`resume\`
goes on where it stopped, or with \`skip\` from now. A restore from a backup pauses it, and so does the answer 410.`,
  shape: {
    ...timestampedShape,
    url: a.text,
    events: a.listOf(a.choice(...eventTypes)),
    'schema?': a.text,
    paused: a.flag,
    failures: a.count,
    'nextAttempt?': a.time,
    'secret?': a.text,
  },
  load: ({ session, params }) => openWebhook(session, params),
  edition: ({ row }) => row.edition,
  async summary(webhook, { session }) {
    const { id, name, row } = webhook;
    const { failures = 0, retryAt = 0 } = (await session.row('checkpoints', id)) ?? {};
    return {
      state: {
        id,
        name,
        url: row.url,
        events: row.events,
        schema: await schemaNameOf(session, webhook),
        paused: row.paused,
        failures,
        nextAttempt: failures > 0 && !row.paused ? timeOf(retryAt) : undefined,
        created: timeOf(row.created),
      },
      links: { up: to('webhooks'), 'rec:deliveries': to('deliveries', webhook) },
    };
  },
  async detail(webhook, { session }) {
    const { url, events, paused } = webhook.row;
    return {
      forms: {
        default: {
          title: t`Change`,
          method: 'PUT',
          fields: fieldsOf(url, events, await schemaNameOf(session, webhook)),
        },
        test: { title: t`Send a test`, target: action('test', webhook) },
        pause: !paused && { title: t`Pause`, target: action('pause', webhook) },
        resume: paused && {
          title: t`Resume`,
          target: action('resume', webhook),
          fields: [{ name: 'skip', prompt: t`Skip the events that are waiting`, type: 'checkbox' }],
        },
        delete: { title: t`Remove`, method: 'DELETE' },
      },
    };
  },
  methods: {
    async PUT(webhook, { session, body, ifMatch }) {
      assertCanWrite(session);
      const input = await body.input();
      // A blank schema means all schemas, while one that is left out stays as it is.
      const schema =
        input.submitted.fields.has('schema') || input.has('schema')
          ? await schemaIn(session, input)
          : undefined;
      const edits = { url: input.text('url'), events: input.list('events'), schema };
      return ok(await changeWebhook(session, webhook, edits, ifMatch));
    },
    DELETE: (webhook, { session }) => removeWebhook(session, webhook).then(() => noContent),
  },
  actions: {
    test: async (webhook, { session }) => created(await sendTest(session, webhook)),
    pause: async ({ id }, { session }) => ok(await pauseWebhook(session, id)),
    async resume(webhook, context) {
      const skip = (await context.body.input()).flag('skip');
      return ok(await resumeWebhook(context.session, webhook, { skip, root: rootOf(context) }));
    },
  },
});

export default [webhooks, webhook];
