import { JsonError } from '../../../../json/error.ts';
import { Problem, type ProblemError } from '../../../core/index.ts';
import { t, tr } from '../../language.ts';
import { sentenceFor } from '../error-messages.ts';
import { Button } from '../button.tsx';
import { Notice } from '../states.tsx';

export const faultsOf = (error: unknown): ProblemError[] => (error instanceof Problem ? error.errors : []);

export const reasonFor = (error: unknown): string =>
  error instanceof JsonError ? tr(error.phrase) : sentenceFor(error);

/** The faults that say more than `beside` does, each with its place. */
export function FaultList({ faults, beside = '' }: { faults: readonly ProblemError[]; beside?: string }) {
  const news = faults.filter(({ pointer, message = '' }) => pointer || !beside.includes(message));
  if (news.length === 0) return null;
  return (
    <ul class="fault-list">
      {news.map(({ pointer, message, line, column }) => (
        <li>
          {pointer && <code>{pointer}</code>} {message}{' '}
          {line !== undefined && column !== undefined && tr(t`(line ${line}, column ${column})`)}
        </li>
      ))}
    </ul>
  );
}

const mostFaults = 10;

/** Why a form was refused. */
export function Refused({ error }: { error: unknown }) {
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
  const reason = reasonFor(error);
  return (
    <Notice tone="danger">
      {reason}
      <FaultList faults={faultsOf(error).slice(0, mostFaults)} beside={reason} />
    </Notice>
  );
}
