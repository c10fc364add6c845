import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isDisputed, type Passage } from '../../../components/editor/text/passages.ts';
import { Button } from '../../../components/index.ts';
import { t, tr } from '../../../language.ts';
import type { Group } from './comparison.ts';
import { isPlainKey, type Option, optionFor, Options, SideNames } from './options.tsx';
import { FoldedText, TextDiff } from './shown-value.tsx';

interface PassageChooserProps {
  passages: readonly Passage[];
  /** The sides of each of a passage's versions. */
  groups: readonly Group[];
  /** Gets the whole text once every passage is chosen. */
  onUse: (text: string) => void;
  onCancel: () => void;
}

/** Settles a conflict in a text by a choice for each passage in which the sides differ. */
export function PassageChooser({ passages, groups, onUse, onCancel }: PassageChooserProps) {
  const [chosen, setChosen] = useState(() =>
    passages.map((passage) => (isDisputed(passage) ? undefined : passage.versions[0])),
  );
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => list.current?.querySelector<HTMLElement>('.passage[data-open]')?.focus(), [chosen]);

  function choose(index: number, text: string) {
    const next = chosen.with(index, text);
    if (next.includes(undefined)) setChosen(next);
    else onUse(next.join(''));
  }

  function optionsOf({ base, versions }: Passage, index: number): Option[] {
    const option = (text: string) => ({
      shown: <TextDiff text={text} base={base} />,
      isChosen: chosen[index] === text,
      choose: () => choose(index, text),
    });
    const sides = [...new Set(versions)].map((text, at) => ({
      ...option(text),
      digit: at + 1,
      label: <SideNames sides={groups.flatMap((group, of) => (versions[of] === text ? group.sides : []))} />,
    }));
    return versions.includes(base) ? sides : [{ ...option(base), digit: 0, label: tr(t`Base`) }, ...sides];
  }

  let count = 0;
  return (
    <div ref={list} class="passages" onKeyDown={(event) => event.key === 'Escape' && onCancel()}>
      {passages.map((passage, index) => {
        if (!isDisputed(passage)) {
          return (
            <p class="shown-text muted" dir="auto">
              <FoldedText text={passage.versions[0] ?? ''} />
            </p>
          );
        }
        const options = optionsOf(passage, index);
        return (
          <div
            class="passage"
            role="group"
            aria-label={tr(t`Passage ${++count}`)}
            tabIndex={-1}
            data-open={chosen[index] === undefined || undefined}
            onKeyDown={(event) => {
              const option = isPlainKey(event) ? optionFor(event, options) : undefined;
              if (option) event.preventDefault();
              option?.choose();
            }}
          >
            <Options options={options} />
          </div>
        );
      })}
      <div class="row">
        <Button onClick={onCancel}>{tr(t`Cancel`)}</Button>
      </div>
    </div>
  );
}
