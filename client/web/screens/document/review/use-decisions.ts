import { useMemo, useState } from 'preact/hooks';
import { RawJson } from '../../../../core/index.ts';
import { useApi } from '../../../api/client.ts';
import { readStored, writeStored } from '../../../storage/local-storage.ts';
import type { Comparison, Decidable } from './comparison.ts';

/** How a conflict is resolved: by choosing a side or `base`, or with a new value as JSON text. */
export type Decision = { choice: string } | { text: string };

/** The user's decision on each conflict and rejected change, kept in localStorage until the merge is saved. */
export function useDecisions(line: string, { conflicts, changes }: Comparison) {
  const storageKey = `decisions:${useApi().me.data.id}:${line}`;
  const [all, setAll] = useState(
    () => new Map(JSON.parse(readStored(storageKey) ?? '[]') as [string, Decision][]),
  );

  const { open, resolutions } = useMemo(() => {
    const entries = [...conflicts, ...changes].flatMap(({ key, pointer }) => {
      const decision = all.get(key);
      if (!decision) return [];
      return [[pointer, 'text' in decision ? { value: new RawJson(decision.text) } : decision] as const];
    });
    return { open: conflicts.filter(({ key }) => !all.has(key)), resolutions: Object.fromEntries(entries) };
  }, [all, conflicts, changes]);

  /** Records a decision, or with `undefined` takes it back. */
  function decide({ key }: Decidable, decision: Decision | undefined) {
    const next = new Map(all);
    if (decision) next.set(key, decision);
    else next.delete(key);
    writeStored(storageKey, JSON.stringify([...next]));
    setAll(next);
  }

  return {
    ...{ open, resolutions, decide },
    of: ({ key }: Decidable) => all.get(key),
    clear: () => writeStored(storageKey, undefined),
  };
}

export type Decisions = ReturnType<typeof useDecisions>;
