import { isDeepStrictEqual } from 'node:util';
import type { History, PublishedItem, Revision } from './history.ts';
import { keyOf, type Ledger } from './ledger.ts';

/** The deciders' finals, oldest first in each line. A schema's last role decides. */
function finalsIn({ revisions, roles }: History, { writes }: Ledger): Revision[] {
  const isFinal = (one: Revision) =>
    one.role === roles.get(one.schema)!.at(-1) && writes.get(keyOf(one))?.kind === 'finalised';
  return revisions.filter(isFinal).sort((a, b) => a.number - b.number);
}

/** Whether the revision is this final of a decider's, or a later one of the same document. */
function coversIn(history: History, ledger: Ledger) {
  const finals = new Map(finalsIn(history, ledger).map((final) => [final.id, final]));
  return (revision: string | undefined, final: string) => {
    const [shown, wanted] = [finals.get(revision ?? ''), finals.get(final)];
    return shown && wanted && shown.document === wanted.document && shown.number >= wanted.number;
  };
}

export function* lastFinalsArePublished(history: History, ledger: Ledger) {
  const finals = new Map(finalsIn(history, ledger).map((final) => [final.document, final]));
  const published = new Map(history.published.map((item) => [item.name, item]));
  if (published.size < history.published.length) yield 'A document is published twice.';
  for (const name of new Set([...finals.keys(), ...published.keys()])) {
    const [final, item] = [finals.get(name), published.get(name)];
    if (final?.id !== item?.revision || !isDeepStrictEqual(final?.content, item?.content))
      yield `${name} is not published as its last final.`;
  }
}

export function* finalsShowAtOnce(history: History, ledger: Ledger) {
  const covers = coversIn(history, ledger);
  for (const { final, shown } of ledger.sightings)
    if (!covers(shown, final)) yield `The final ${final} was acknowledged, and then ${shown} was published.`;
}

/** Whether the events, up to some point before the release's own, leave exactly these revisions published. */
function isOfOneMoment({ publishingEvents }: History, release: string, items: PublishedItem[]): boolean {
  const own = publishingEvents.find(({ subjectId }) => subjectId === release);
  const published = new Map<string, string>();
  const isReached = () =>
    published.size === items.length && items.every(({ id, revision }) => published.get(id) === revision);
  for (const { id, type, schemaId, documentId, subjectId } of publishingEvents) {
    if (isReached() || !own || Number(id) > Number(own.id)) break;
    if (type === 'published' && schemaId === own.schemaId) published.set(documentId!, subjectId);
  }
  return own !== undefined && isReached();
}

export function* releasesHold(history: History, ledger: Ledger) {
  const covers = coversIn(history, ledger);
  for (const { name, outcome, finalsBefore, firstRead } of ledger.releases) {
    const { id, items } = history.releases.get(name) ?? {};
    if (outcome === 'acknowledged' && !items) yield `The acknowledged release ${name} is lost.`;
    if (!id || !items) continue;
    if (outcome === 'refused') yield `The refused release ${name} was stored.`;
    if (firstRead && !isDeepStrictEqual(firstRead, items)) yield `The release ${name} has changed.`;
    if (!isOfOneMoment(history, id, items)) yield `The release ${name} was never what was published.`;
    const released = new Map(items.map(({ content, revision }) => [content.origin, revision]));
    for (const [origin, final] of finalsBefore)
      if (!covers(released.get(origin), final)) yield `The release ${name} lacks the earlier final ${final}.`;
  }
}
