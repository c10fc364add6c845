import { useContext, useState } from 'preact/hooks';
import { t, tr } from '../../../language.ts';
import { Badge } from '../../badge.tsx';
import { isReadOnly } from '../schema/subschemas.ts';
import type { ValidationError } from '../validation-errors.ts';
import { SlotContext } from './context.ts';
import type { FieldModel } from './node.tsx';

const maxDescriptionLength = 180;

const lettersAndDigits = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The badges after a field's label, and its key if the label differs from it. */
export function FieldBadges({ name, label, nodeKind, isDeprecated, subschemas }: FieldModel) {
  return (
    <>
      {nodeKind !== 'root' && lettersAndDigits(label) !== lettersAndDigits(name) && (
        <code class="node-key">{name}</code>
      )}
      {nodeKind === 'unknown' && <Badge>{tr(t`Not in the schema`)}</Badge>}
      {isDeprecated && <Badge tone="warning">{tr(t`Deprecated`)}</Badge>}
      {isReadOnly(subschemas) && <Badge icon="lock">{tr(t`Read-only`)}</Badge>}
    </>
  );
}

interface FieldMessagesProps {
  id: string;
  errors: readonly ValidationError[];
  description: string | undefined;
}

/** A field's validation errors and description. A long description is cut short until expanded. */
export function FieldMessages({ id, errors, description }: FieldMessagesProps) {
  const [isExpanded, setExpanded] = useState(false);
  const isLong = description !== undefined && description.length > maxDescriptionLength;
  return (
    <div id={id} class="node-messages">
      {errors.map(({ message }) => (
        <p class="field-error">{message}</p>
      ))}
      {description && (
        <p class={isExpanded ? 'hint whole' : 'hint'}>
          {isLong && !isExpanded
            ? `${description.slice(0, maxDescriptionLength - 40).replace(/\s+\S*$/, '')}…`
            : description}{' '}
          {isLong && (
            <button
              type="button"
              class="node-more"
              aria-expanded={isExpanded}
              onClick={() => setExpanded(!isExpanded)}
            >
              {tr(isExpanded ? t`Less` : t`More`)}
            </button>
          )}
        </p>
      )}
    </div>
  );
}

export function FieldSlot({ pointer }: { pointer: string }) {
  const content = useContext(SlotContext)?.(pointer);
  return content ? <div class="node-slot">{content}</div> : null;
}
