import type { Phrase } from '../../../../language/phrase.ts';
import type { Event } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { useLiveUpdates } from '../../api/live-updates.ts';
import { Byline, EmptyState, Loaded, useList } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { type DocumentPath, editAddress, historyAddress, preferring } from '../../routing/addresses.ts';

/** An event of the activity feed. Unlike audit events, these are always about a document. */
type DocumentEvent = Event & DocumentPath;

function summaryOf({ kind, type, document }: DocumentEvent): Phrase {
  if (kind === 'comment') return t`Commented on ${document}`;
  if (type === 'finalised') return t`Marked ${document} as final`;
  if (type === 'reopened') return t`Reopened ${document}`;
  return type === 'saved' ? t`Saved ${document}` : t`Added ${document}`;
}

const addressOf = (event: DocumentEvent) =>
  event.kind === 'revision' ? historyAddress(event, { revision: event.subjectId }) : editAddress(event);

export function Activity() {
  const list = useList<DocumentEvent>(useApi().root, 'events', { sort: '-time', limit: 8 });
  useLiveUpdates(list.reload);
  return (
    <Loaded load={list}>
      {() =>
        list.items.length === 0 ? (
          <EmptyState icon="clock" title={tr(t`Nothing yet`)}>
            {tr(t`Saves and comments appear here as they happen.`)}
          </EmptyState>
        ) : (
          <ul class="rows">
            {list.items.map(({ data: event }) => (
              <li key={event.id}>
                <a href={preferring('review', addressOf(event))}>
                  <span>{tr(summaryOf(event))}</span>
                  <Byline author={event.author} at={event.time} />
                </a>
              </li>
            ))}
          </ul>
        )
      }
    </Loaded>
  );
}
