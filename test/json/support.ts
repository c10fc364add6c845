import fc from 'fast-check';
import { JsonError } from '../../json/error.ts';
import { fromPlain } from '../../json/plain.ts';

/** A fixed seed keeps runs repeatable. FUZZ_SEED and FUZZ_RUNS explore further. */
export const seeded = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
};

/** The JsonError that an action throws, or nothing. Any other error fails the test. */
export function jsonErrorOf(action) {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

/** Values from a small alphabet, so that two of them have much in common and arrays repeat themselves. */
export const smallValue = fc
  .letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, 2, 'a', 'b', null, true),
      tie('array'),
      tie('object'),
    ),
    array: fc.array(tie('value'), { maxLength: 7 }),
    object: fc.dictionary(fc.constantFrom('id', 'name', 'x', 'a/~', ''), tie('value'), { maxKeys: 4 }),
  }))
  .value.map(fromPlain);

export const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), smallValue), { maxLength: 4 });

/** Applies random insertions, removals, replacements and moves, at any depth. */
export function mutate(value, steps) {
  return steps.reduce((current, [kind, position, other, newValue]) => {
    if (!(current instanceof Map || Array.isArray(current))) return newValue;
    const entries = [...current.entries()];
    const at = position % (entries.length + 1);
    if (at === entries.length || kind % 5 === 0) entries.splice(at, 0, [`k${other % 3}`, newValue]);
    else if (kind % 5 === 1) entries.splice(at, 1);
    else if (kind % 5 === 2) entries.splice(other % entries.length, 0, ...entries.splice(at, 1));
    else entries[at][1] = mutate(entries[at][1], [[kind >> 3, position >> 3, other, newValue]]);
    return current instanceof Map ? new Map(entries) : entries.map(([, item]) => item);
  }, value);
}

/** A history in memory. Its order is the order of saving, and it counts what is loaded. */
export function history() {
  const revisions = new Map();
  const graph = {
    loads: 0,
    save(id, parents, content = null, order = revisions.size) {
      revisions.set(id, { id, parents, order, content: fromPlain(content) });
    },
    load: async (id) => (graph.loads++, revisions.get(id)),
    contentOf: async (id) => revisions.get(id).content,
  };
  return graph;
}
