import { t } from '../../language/phrase.ts';
import { entryAt, type Event, eventOf, listEvents } from '../model/following/events.ts';
import { type News, subscribe } from '../model/following/subscription.ts';
import { Refusal } from '../model/refusal.ts';
import { describeEvent } from './event.ts';
import type { Call } from './kit/call.ts';
import { collection } from './kit/collection.ts';
import { curies, resolveLinks } from './kit/represent.ts';
import { topLevel, type Written } from './kit/resource.ts';
import { to } from './kit/target.ts';

const filtersOf = ({ query }: Call) => ({ schema: query.list('schema'), document: query.list('document') });

function lastSeen(call: Call): number | undefined {
  const id = call.header('Last-Event-ID');
  if (id === undefined || /^\d{1,15}$/.test(id)) return id === undefined ? undefined : Number(id);
  throw new Refusal('malformed', t`Last-Event-ID must be the id of an event, not “${id}”.`);
}

/** HTML §9.2.5. JSON escapes line breaks, so the data is always one line. */
function blockFor(event: Event, call: Call): string {
  const { state, links } = describeEvent(event);
  const _links = resolveLinks(call, { self: to(event), ...links });
  _links.curies = curies(call);
  return `id: ${event.id}\nevent: ${event.entry.action}\ndata: ${JSON.stringify({ _links, ...state })}\n\n`;
}

async function* blocksFor(news: AsyncIterable<News>, call: Call): AsyncGenerator<string, void> {
  for await (const { events, position } of news) {
    // HTML §9.2.6: a block without data fires no event, yet sets the id that the client would resume from.
    yield events.map((event) => blockFor(event, call)).join('') || `: waiting\nid: ${position}\n\n`;
  }
}

async function stream(call: Call): Promise<Written> {
  const options = { after: lastSeen(call), drop: () => call.hangUp() };
  const subscription = await subscribe(call.session, filtersOf(call), options);
  if (call.signal.aborted) subscription.end();
  call.signal.addEventListener('abort', () => subscription.end());
  return {
    body: blocksFor(subscription.news(), call),
    headers: { 'Cache-Control': 'no-store, no-transform', 'X-Accel-Buffering': 'no' },
  };
}

export default collection('events', {
  title: t`Events`,
  about: `The new documents, saves, finals, reopenings and comments that you may see, oldest first. Ask for
\`text/event-stream\` to get them as they happen, from now or from \`Last-Event-ID\`.`,
  relations: { events: 'What has happened, as a paged list or as a stream of server-sent events.' },
  scope: () => topLevel,
  filters: () => ['schema', 'document'],
  sort: 'time',
  list: (_, request, call) => listEvents(call.session, filtersOf(call), request),
  async find(_, key, { session }) {
    const entry = await entryAt(session, key);
    return entry && eventOf(session, entry);
  },
  detail: () => ({ links: { up: to('root') } }),
  writers: { 'text/event-stream': (_, call) => stream(call) },
  extends: { root: (_, { session }) => ({ links: { 'rec:events': session.identity && to('events') } }) },
});
