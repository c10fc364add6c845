import { useEffect, useState } from 'preact/hooks';
import { Problem, type Resource } from '../../../core/index.ts';
import type { ValidationError } from '../../components/editor/index.ts';
import { currentLanguage } from '../../language.ts';

const noErrors: readonly ValidationError[] = [];

/** How long typing must pause before a text is validated. Larger texts wait longer. */
const debounceMsFor = (text: string) => Math.min(250 + text.length / 1000, 1500);

export const validationErrorsIn = (error: unknown): ValidationError[] =>
  error instanceof Problem && error.status === 422
    ? error.errors.map(({ pointer = '', message = '', line, column }) => ({ pointer, message, line, column }))
    : [];

/**
 * The validation errors that saving `text` would cause. The server computes them, through the line's
 * `validate` form, whenever typing pauses. Without a text there are none.
 */
export function useValidation(
  line: Resource<unknown>,
  text: string | undefined,
  parent?: string,
): readonly ValidationError[] {
  const [errors, setErrors] = useState(noErrors);
  const target = line.form('validate')?.target;

  useEffect(() => {
    if (!target || text === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    async function check() {
      // If the request fails, show no errors. The save validates again anyway.
      const found = await line
        .submit<{ errors?: ValidationError[] }>({ text, parent }, { form: 'validate', signal, retries: 0 })
        .then(({ data }) => data.errors ?? noErrors, validationErrorsIn);
      if (!signal.aborted) setErrors(found.length > 0 ? found : noErrors);
    }
    const timer = setTimeout(() => void check(), debounceMsFor(text));
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [target, text, parent, currentLanguage()]);

  return text === undefined ? noErrors : errors;
}
