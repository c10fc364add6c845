import { useMemo, useState } from 'preact/hooks';
import { RawJson } from '../../../../core/index.ts';
import { useApi } from '../../../api/client.ts';
import { readStored, writeStored } from '../../../storage/local-storage.ts';
import type { Conflict } from './comparison.ts';

/** How a conflict is resolved: by choosing a side or `base`, or with a new value as JSON text. */
export type Decision = { choice: string } | { text: string };

/** The user's decision on each conflict, kept in localStorage until the merge is saved. */
export function useDecisions(line: string, conflicts: readonly Conflict[]) {
  const storageKey = `decisions:${useApi().me.data.id}:${line}`;
  const [all, setAll] = useState(
    () => new Map(JSON.parse(readStored(storageKey) ?? '[]') as [string, Decision][]),
  );

  const { open, resolutions } = useMemo(() => {
    const entries = conflicts.flatMap(({ key, pointer }) => {
      const decision = all.get(key);
      if (!decision) return [];
      return [[pointer, 'text' in decision ? { value: new RawJson(decision.text) } : decision] as const];
    });
    return { open: conflicts.filter(({ key }) => !all.has(key)), resolutions: Object.fromEntries(entries) };
  }, [all, conflicts]);

  function decide({ key }: Conflict, decision: Decision) {
    const next = new Map(all).set(key, decision);
    writeStored(storageKey, JSON.stringify([...next]));
    setAll(next);
  }

  return {
    ...{ open, resolutions, decide },
    of: ({ key }: Conflict) => all.get(key),
    clear: () => writeStored(storageKey, undefined),
  };
}

export type Decisions = ReturnType<typeof useDecisions>;
