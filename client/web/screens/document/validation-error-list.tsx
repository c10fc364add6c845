import type { Problem } from '../../components/editor/index.ts';
import { t, tr } from '../../language.ts';
import { placeName } from '../../components/editor/pointer-label.ts';

const mostListed = 5;

export function Faults({ faults }: { faults: readonly Problem[] }) {
  if (faults.length === 0) return null;
  return (
    <ul class="faults">
      {faults.slice(0, mostListed).map(({ pointer, message }) => (
        <li>
          {pointer !== '' && <strong>{placeName(pointer)}</strong>} {message}
        </li>
      ))}
      {faults.length > mostListed && <li>{tr(t`And ${faults.length - mostListed} more.`)}</li>}
    </ul>
  );
}
