import { useContext, useState } from 'preact/hooks';
import { t, tr } from '../../../language.ts';
import { Badge } from '../../badge.tsx';
import type { Problem } from '../validation-errors.ts';
import { isReadOnly } from '../schema/subschemas.ts';
import { SlotContext } from './context.ts';
import type { Drawn } from './node.tsx';

const longDescription = 180;

const letters = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** What stands beside a label: the key, where the title hides it, and the field's standing. */
export function Marks({ name, label, standing, isDeprecated, parts }: Drawn) {
  return (
    <>
      {standing !== 'root' && letters(label) !== letters(name) && <code class="node-key">{name}</code>}
      {standing === 'unknown' && <Badge>{tr(t`Not in the schema`)}</Badge>}
      {isDeprecated && <Badge tone="warning">{tr(t`Deprecated`)}</Badge>}
      {isReadOnly(parts) && <Badge icon="lock">{tr(t`Read-only`)}</Badge>}
    </>
  );
}

interface NotesProps {
  id: string;
  problems: readonly Problem[];
  description: string | undefined;
}

export function Notes({ id, problems, description }: NotesProps) {
  const [isWhole, setWhole] = useState(false);
  const isLong = description !== undefined && description.length > longDescription;
  return (
    <div id={id} class="node-notes">
      {problems.map(({ message }) => (
        <p class="field-error">{message}</p>
      ))}
      {description && (
        <p class={isWhole ? 'hint whole' : 'hint'}>
          {isLong && !isWhole
            ? `${description.slice(0, longDescription - 40).replace(/\s+\S*$/, '')}…`
            : description}{' '}
          {isLong && (
            <button
              type="button"
              class="node-more"
              aria-expanded={isWhole}
              onClick={() => setWhole(!isWhole)}
            >
              {tr(isWhole ? t`Less` : t`More`)}
            </button>
          )}
        </p>
      )}
    </div>
  );
}

export function SlotFor({ pointer }: { pointer: string }) {
  const filling = useContext(SlotContext)?.(pointer);
  return filling ? <div class="node-slot">{filling}</div> : null;
}
