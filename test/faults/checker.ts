import { isDeepStrictEqual } from 'node:util';
import type { Client } from '../../client/core/index.ts';
import { type History, readHistory, type Revision } from './history.ts';
import { keyOf, type Ledger } from './ledger.ts';
import { finalsShowAtOnce, lastFinalsArePublished, releasesHold } from './publishing-rules.ts';

type Rule = (history: History, ledger: Ledger) => Iterable<string>;

function groupBy<Item>(items: Item[], key: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return groups;
}

const lineName = ({ document, role }: Pick<Revision, 'document' | 'role'>) => `${document}/${role}`;

/** Each line's revisions after `initial`, by number. */
const linesIn = ({ revisions }: History) =>
  groupBy(
    revisions.filter(({ number }) => number > 0).sort((a, b) => a.number - b.number),
    lineName,
  );

/** What is in only one of two lists, or in one more often than in the other. */
function difference(a: string[], b: string[]): string[] {
  const counts = new Map<string, number>();
  for (const item of a) counts.set(item, (counts.get(item) ?? 0) + 1);
  for (const item of b) counts.set(item, (counts.get(item) ?? 0) - 1);
  return [...counts].flatMap(([item, count]) => (count === 0 ? [] : item));
}

function* writesAreThereWholeAndOnce({ revisions }: History, { writes }: Ledger) {
  const stored = groupBy(revisions, keyOf);
  for (const key of stored.keys()) if (!writes.has(key)) yield `Nobody asked for ${key}.`;
  for (const [key, write] of writes) {
    const [revision, ...copies] = stored.get(key) ?? [];
    if (!revision && write.outcome === 'acknowledged') yield `The acknowledged write ${key} is lost.`;
    if (!revision) continue;
    if (copies.length > 0) yield `${key} was stored more than once.`;
    if (write.outcome === 'refused') yield `The refused write ${key} was stored.`;
    const essence = ({ id = revision.id, role, number, content }: Partial<Revision>) => [
      id,
      role,
      number,
      content,
    ];
    if (!isDeepStrictEqual(essence(revision), essence(write))) yield `${key} is not as it was sent.`;
  }
}

function* linesAreUnbroken(history: History, { writes }: Ledger) {
  for (const [name, line] of linesIn(history)) {
    if (line.some(({ number }, index) => number !== index + 1)) yield `The numbers of ${name} have a gap.`;
    for (const [index, revision] of line.entries()) {
      const [before, kind] = [line[index - 1], revision].map((one) => one && writes.get(keyOf(one))?.kind);
      if (before === 'finalised' && kind !== 'reopened') yield `A save follows a final in ${name}.`;
      if (before !== 'finalised' && kind === 'reopened') yield `A reopening follows no final in ${name}.`;
      const isFinal = kind === 'finalised' && index === line.length - 1;
      if (revision.final !== isFinal) yield `${name} is wrong about its final.`;
    }
  }
}

function* namesHold({ documents, named }: History, { namings }: Ledger) {
  for (const { name, content } of documents) {
    const names = namings.get(content.origin) ?? [];
    const last = names.findLast(({ outcome }) => outcome === 'acknowledged');
    // A rename that got no answer can still take effect after a later one.
    const possible = names.filter((naming) => naming === last || naming.outcome === 'unknown');
    if (!possible.some((naming) => naming.name === name)) yield `${name} should be named ${last?.name}.`;
    for (const former of names.length > 1 ? names : []) {
      const isLost = former.outcome === 'acknowledged' && named.get(former.name) !== content.origin;
      if (isLost) yield `The former name ${former.name} does not lead to ${name}.`;
    }
  }
}

function* listsAgree(history: History) {
  const { documents, revisions, listed, roles } = history;
  const lines = linesIn(history);
  function statusOf({ name, schema }: History['documents'][number]) {
    const heads = roles.get(schema)!.map((role) => lines.get(lineName({ document: name, role }))?.at(-1));
    const [decider, ...editors] = heads.reverse();
    if (decider?.final) return 'final';
    if (editors.length > 0 && editors.every((head) => head?.final)) return 'ready-for-review';
    return heads.some(Boolean) ? 'in-progress' : 'not-started';
  }
  const begun = revisions.filter(({ number }) => number === 0).map(({ document }) => document);
  for (const name of difference(
    begun,
    documents.map(({ name }) => name),
  ))
    yield `The lists disagree on ${name}.`;
  for (const one of documents) if (one.status !== statusOf(one)) yield `${one.name} has the wrong status.`;
  for (const [status, ids] of listed) {
    const expected = documents.filter((one) => statusOf(one) === status).map(({ id }) => id);
    for (const id of difference(ids, expected)) yield `The list of what is ${status} is wrong about ${id}.`;
  }
}

function* searchAgrees(history: History) {
  const lines = linesIn(history);
  const heads = history.revisions
    .filter(({ number }) => number === 0)
    .flatMap((initial) => {
      const names = history.roles.get(initial.schema)!.map((role) => lineName({ ...initial, role }));
      const saved = names.filter((name) => lines.has(name));
      // Until there is a final, `initial` is found once, in the first line that has not moved on.
      const untouched = lines.get(names.at(-1)!)?.at(-1)?.final
        ? []
        : names.filter((name) => !lines.has(name));
      return [...saved, ...untouched.slice(0, 1)].map((name) => ({
        name,
        word: (lines.get(name)?.at(-1) ?? initial).content.word,
      }));
    });
  const byWord = groupBy(heads, ({ word }) => word);
  for (const [word, found] of history.found) {
    const expected = (word === 'w' ? heads : (byWord.get(word) ?? [])).map(({ name }) => name);
    for (const line of difference(found, expected)) yield `A search for ${word} is wrong about ${line}.`;
  }
}

function* eventsAgree(history: History, { writes }: Ledger) {
  const { documents, events } = history;
  const lines = [...linesIn(history).values()];
  const expected = [
    ...documents.map(({ id }) => `created ${id}`),
    ...lines.flat().map((revision) => `${writes.get(keyOf(revision))?.kind} ${revision.id}`),
  ];
  const told = events.map(({ type, subjectId }) => `${type} ${subjectId}`);
  for (const event of difference(told, expected)) yield `The events are wrong about “${event}”.`;

  const positions = new Map(events.map(({ id, subjectId }) => [subjectId, Number(id)]));
  const ids = new Map(documents.map(({ name, id }) => [name, id]));
  for (const line of lines) {
    const order = [ids.get(line[0]!.document), ...line.map(({ id }) => id)].map((id) => positions.get(id!)!);
    if (order.some((position, index) => position < order[index - 1]!)) {
      yield `The events of ${lineName(line[0]!)} are out of order.`;
    }
  }
}

function* claimsExclude(_: History, { holds }: Ledger) {
  for (const [line, turns] of groupBy(holds, (hold) => hold.line)) {
    for (const [index, { user, from }] of turns.entries()) {
      const before = turns[index - 1];
      if (before && before.until > from) yield `${before.user} and ${user} held ${line} at once.`;
    }
  }
}

const rules: Rule[] = [
  writesAreThereWholeAndOnce,
  linesAreUnbroken,
  namesHold,
  listsAgree,
  searchAgrees,
  eventsAgree,
  claimsExclude,
  lastFinalsArePublished,
  finalsShowAtOnce,
  releasesHold,
];

/** Reads everything back through the API, and gives each way in which it differs from what clients were told. */
export async function check(api: Client, ledger: Ledger): Promise<string[]> {
  const history = await readHistory(api, ledger);
  return [...ledger.surprises, ...rules.flatMap((rule) => [...rule(history, ledger)])];
}
