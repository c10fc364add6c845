import { t, tr } from '../../../language.ts';
import { Button } from '../../button.tsx';
import { Dialog } from '../../dialog.tsx';
import type { Variant } from '../schema/shape.ts';
import { Value } from '../value.tsx';
import { useFormContext } from './context.ts';
import { variantLabels } from './labels.ts';
import type { useVariant } from './use-variant.ts';

interface VariantSelectProps extends Omit<ReturnType<typeof useVariant>, 'variant'> {
  label: string;
  variants: Variant[];
}

/** The menu that switches between variants, and the question that comes before a switch that loses something. */
export function VariantSelect({ label, variants, index, pick, question }: VariantSelectProps) {
  const { registry } = useFormContext();
  return (
    <>
      <select
        class="input node-variant"
        data-action="kind"
        aria-label={tr(t`Kind of ${label}`)}
        value={index}
        onChange={(event) => pick(Number(event.currentTarget.value))}
      >
        {index < 0 && <option value={-1}>{tr(t`Choose…`)}</option>}
        {variantLabels(registry, variants).map((text, position) => (
          <option value={position}>{text}</option>
        ))}
      </select>
      {question && (
        <Dialog
          title={tr(t`Change the kind of ${label}?`)}
          onClose={question.cancel}
          actions={
            <>
              <Button onClick={question.cancel}>{tr(t`Cancel`)}</Button>
              <Button kind="danger" onClick={question.confirm}>
                {tr(t`Change and remove`)}
              </Button>
            </>
          }
        >
          <p>{tr(t`The other kind has no place for this, so it would be removed:`)}</p>
          <Value value={question.lost} />
        </Dialog>
      )}
    </>
  );
}
