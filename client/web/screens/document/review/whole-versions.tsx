import { useMemo, useState } from 'preact/hooks';
import { stringify } from '../../../../../json/stringify.ts';
import { SourceField } from '../../../components/editor/index.ts';
import { t, tr } from '../../../language.ts';
import { type Comparison, sideName } from './comparison.ts';

/**
 * The base, each side and the result in full, side by side. They are serialised only once the section is
 * opened.
 */
export function WholeVersions({ comparison, result }: { comparison: Comparison; result: string }) {
  const [isOpen, setOpen] = useState(false);
  const { base, sides } = comparison;
  const texts = useMemo(
    () => (isOpen ? [base, ...sides.map(({ content }) => content)].map((each) => stringify(each, 2)) : []),
    [comparison, isOpen],
  );
  const names = [tr(t`Base`), ...sides.map(sideName), tr(t`Result`)];
  return (
    <details class="panel whole-versions" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{tr(t`Show the whole versions side by side`)}</summary>
      {isOpen && (
        <div>
          {names.map((name, index) => (
            <div>
              <h3>{name}</h3>
              <SourceField compact readOnly label={name} text={texts[index] ?? result} />
            </div>
          ))}
        </div>
      )}
    </details>
  );
}
