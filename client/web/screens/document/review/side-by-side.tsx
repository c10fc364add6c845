import { useMemo, useState } from 'preact/hooks';
import { type Change, diff } from '../../../../../json/diff.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { SourceField, Value } from '../../../components/editor/index.ts';
import { pointerLabel } from '../../../components/editor/pointer-label.ts';
import { Badge, Section, usePages } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Comparison, Side } from './comparison.ts';
import { ValueDiff } from './value-diff.tsx';

const pageSize = 50;

export const sideName = ({ revision, role }: Side): string =>
  revision === undefined ? tr(t`Your changes`) : (role ?? 'initial');

/**
 * A key that matches the same change across diffs. It omits array indexes, which other sides' edits may have
 * shifted.
 */
const signatureOf = ({ op, pointer, old, new: now }: Change) =>
  [op, pointer.replace(/\/\d+(?=\/|$)/g, '/'), stringify([old ?? null, now ?? null])].join('\n');

function ChangeResult({ change }: { change: Change }) {
  if (change.op === 'remove') return <Badge tone="danger">{tr(t`Removed`)}</Badge>;
  if (change.op === 'move') return <Badge>{tr(t`Moved here`)}</Badge>;
  return <ValueDiff value={change.new} base={change.old} />;
}

/** A table of the changes that merged without conflict, showing which sides made each. */
export function MergedChanges({ comparison }: { comparison: Comparison }) {
  const { base, sides, content } = comparison;
  // An unresolved conflict keeps the base's value, so it does not appear in this diff.
  const changes = useMemo(() => diff(base, content), [comparison]);
  const made = useMemo(
    () => sides.map((side) => new Set(diff(base, side.content).map(signatureOf))),
    [comparison],
  );
  const { shown, pager } = usePages(changes, pageSize);
  if (changes.length === 0) return null;

  return (
    <Section
      title={tr(t`Already merged`)}
      headerExtra={
        <span class="hint">{tr(t`These changes do not conflict, so they are in the result.`)}</span>
      }
    >
      <table class="side-by-side">
        <thead>
          <tr>
            {[tr(t`Field`), tr(t`Base`), ...sides.map(sideName)].map((name) => (
              <th scope="col">{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((change) => (
            <tr>
              <th scope="row">{pointerLabel(change.pointer, content)}</th>
              <td data-column={tr(t`Base`)}>{change.op !== 'move' && <Value value={change.old} />}</td>
              {sides.map((side, index) =>
                made[index]?.has(signatureOf(change)) ? (
                  <td class="merged-change" data-column={sideName(side)}>
                    <ChangeResult change={change} />
                  </td>
                ) : (
                  <td class="hint">{tr(t`Unchanged`)}</td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {pager}
    </Section>
  );
}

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
