import { JsonError } from '../../../../json/error.ts';
import { Problem, type ProblemError } from '../../../core/index.ts';
import { t, tr } from '../../language.ts';
import { Button } from '../button.tsx';
import { errorMessage } from '../error-messages.ts';
import { Notice } from '../states.tsx';
import './form-error.css';

export const errorDetailsOf = (error: unknown): ProblemError[] =>
  error instanceof Problem ? error.errors : [];

export const formErrorMessage = (error: unknown): string =>
  error instanceof JsonError ? tr(error.phrase) : errorMessage(error);

/** An error's details, each with its location. Details that only repeat `headline` are left out. */
export function ErrorDetails({
  details,
  headline = '',
}: {
  details: readonly ProblemError[];
  headline?: string;
}) {
  const additional = details.filter(({ pointer, message = '' }) => pointer || !headline.includes(message));
  if (additional.length === 0) return null;
  return (
    <ul class="error-details">
      {additional.map(({ pointer, message, line, column }) => (
        <li>
          {pointer && <code>{pointer}</code>} {message}{' '}
          {line !== undefined && column !== undefined && tr(t`(line ${line}, column ${column})`)}
        </li>
      ))}
    </ul>
  );
}

const maxDetails = 10;

/** The notice for a failed submission. Renders nothing without an error. */
export function FormError({ error }: { error: unknown }) {
  if (error === undefined) return null;
  if (error instanceof Problem && error.status === 412) {
    return (
      <Notice tone="danger" action={<Button onClick={() => location.reload()}>{tr(t`Reload`)}</Button>}>
        {tr(
          t`Somebody else changed this since you opened it, so nothing was saved. Reload to see their change.`,
        )}
      </Notice>
    );
  }
  const reason = formErrorMessage(error);
  return (
    <Notice tone="danger">
      {reason}
      <ErrorDetails details={errorDetailsOf(error).slice(0, maxDetails)} headline={reason} />
    </Notice>
  );
}
