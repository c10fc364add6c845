import { t } from '../../../language/phrase.ts';
import { entryAt, type Event, eventOf, listEvents } from '../../model/events/events.ts';
import { type EventBatch, subscribe } from '../../model/events/subscription.ts';
import { type EventType, eventTypes } from '../../model/events/types.ts';
import { ApiError } from '../../model/errors.ts';
import { describeEvent } from './event.ts';
import type { RequestContext } from '../../framework/context.ts';
import { collection } from '../../framework/collection.ts';
import { curies, resolveLinks } from '../../framework/controls.ts';
import { topLevel, type ResponseBody } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

function eventType(text: string): EventType {
  const type = eventTypes.find((candidate) => candidate === text);
  if (type) return type;
  throw new ApiError('malformed', t`“${'type'}” must be one of ${eventTypes.join(', ')}, not “${text}”.`);
}

function filtersOf({ query }: RequestContext) {
  // No type has a comma, so one that is encoded, as `URLSearchParams` does, separates too.
  const types = query.repeated('type').flatMap((member) => member.split(',').map(eventType));
  return {
    schema: query.list('schema'),
    document: query.list('document'),
    type: types.length > 0 ? types : undefined,
  };
}

function lastEventId(context: RequestContext): number | undefined {
  const id = context.header('Last-Event-ID');
  if (id === undefined || /^\d{1,15}$/.test(id)) return id === undefined ? undefined : Number(id);
  throw new ApiError('malformed', t`Last-Event-ID must be the id of an event, not “${id}”.`);
}

/** Formats one server-sent event (HTML §9.2.5). JSON escapes line breaks, so `data` always fits on one line. */
function formatEvent(event: Event, context: RequestContext): string {
  const { state, links } = describeEvent(event);
  const _links = resolveLinks(context, { self: to(event), ...links });
  _links.curies = curies(context);
  return `id: ${event.id}\nevent: ${event.entry.action}\ndata: ${JSON.stringify({ _links, ...state })}\n\n`;
}

async function* formatBatches(
  batches: AsyncIterable<EventBatch>,
  context: RequestContext,
): AsyncGenerator<string, void> {
  for await (const { events, position } of batches) {
    // An empty batch becomes a heartbeat. With no `data` it fires no event, but advances Last-Event-ID (HTML
    // §9.2.6).
    yield events.map((event) => formatEvent(event, context)).join('') || `: waiting\nid: ${position}\n\n`;
  }
}

async function stream(context: RequestContext): Promise<ResponseBody> {
  const options = { after: lastEventId(context), drop: () => context.disconnect() };
  const subscription = await subscribe(context.session, filtersOf(context), options);
  if (context.signal.aborted) subscription.end();
  context.signal.addEventListener('abort', () => subscription.end());
  return {
    body: formatBatches(subscription.batches(), context),
    headers: { 'Cache-Control': 'no-store, no-transform', 'X-Accel-Buffering': 'no' },
  };
}

export default collection('events', {
  title: t`Events`,
  about: `The new documents, saves, finals, reopenings and comments that you may see, oldest first. Ask for
\`text/event-stream\` to get them as they happen, from now or from \`Last-Event-ID\`. The events \`ready-for-review\`,
\`published\`, \`unpublished\` and \`released\` come only when \`type\` names them.`,
  relations: { events: 'What has happened, as a paged list or as a stream of server-sent events.' },
  scope: () => topLevel,
  filters: () => ['schema', 'document', 'type'],
  sort: 'time',
  list: (_, request, context) => listEvents(context.session, filtersOf(context), request),
  async find(_, key, { session }) {
    const entry = await entryAt(session, key);
    return entry && eventOf(session, entry);
  },
  detail: () => ({ links: { up: to('root') } }),
  writers: { 'text/event-stream': (_, context) => stream(context) },
  extends: { root: (_, { session }) => ({ links: { 'rec:events': session.identity && to('events') } }) },
});
