import { useEffect, useState } from 'preact/hooks';
import { Problem, type Resource } from '../../../core/index.ts';
import type { Problem as Fault } from '../../components/editor/index.ts';
import { currentLanguage } from '../../language.ts';

const none: readonly Fault[] = [];

/** A large text is sent less eagerly. */
const pauseFor = (text: string) => Math.min(250 + text.length / 1000, 1500);

export const faultsIn = (error: unknown): Fault[] =>
  error instanceof Problem && error.status === 422
    ? error.errors.map(({ pointer = '', message = '', line, column }) => ({ pointer, message, line, column }))
    : [];

/** What a save of this text would be refused for, asked of the line's `validate` form whenever typing pauses. */
export function useProblems(line: Resource<unknown>, text: string, parent?: string): readonly Fault[] {
  const [problems, setProblems] = useState(none);
  const target = line.form('validate')?.target;

  useEffect(() => {
    if (!target) return;
    const controller = new AbortController();
    const { signal } = controller;
    async function check() {
      // When the server cannot say, nothing is shown: the save checks again.
      const found = await line
        .submit({ text, parent }, { form: 'validate', signal, retries: 0 })
        .then(() => none, faultsIn);
      if (!signal.aborted) setProblems(found.length > 0 ? found : none);
    }
    const timer = setTimeout(() => void check(), pauseFor(text));
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [target, text, parent, currentLanguage()]);

  return problems;
}
