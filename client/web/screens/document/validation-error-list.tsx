import type { ValidationError } from '../../components/editor/index.ts';
import { pointerLabel } from '../../components/editor/pointer-label.ts';
import { t, tr } from '../../language.ts';

const maxListed = 5;

/** The first few validation errors, each with the name of its field. */
export function ValidationErrorList({ errors }: { errors: readonly ValidationError[] }) {
  if (errors.length === 0) return null;
  return (
    <ul class="validation-errors">
      {errors.slice(0, maxListed).map(({ pointer, message }) => (
        <li>
          {pointer !== '' && <strong>{pointerLabel(pointer)}</strong>} {message}
        </li>
      ))}
      {errors.length > maxListed && <li>{tr(t`And ${errors.length - maxListed} more.`)}</li>}
    </ul>
  );
}
