import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly { id: Id; label: string }[];
  selected: Id;
  onSelect: (id: Id) => void;
  /** Shown at the far end of the bar. */
  tools?: ComponentChildren;
  /** The selected tab's panel. */
  children: ComponentChildren;
}

/** Tabs with WAI-ARIA keyboard support: one Tab stop, then the arrow keys, Home and End. */
export function Tabs<Id extends string>({ label, tabs, selected, onSelect, tools, children }: TabsProps<Id>) {
  const prefix = useId();

  function move(event: KeyboardEvent) {
    const index = tabs.findIndex(({ id }) => id === selected);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    const tab = target === undefined ? undefined : tabs.at(target % tabs.length);
    if (!tab) return;
    event.preventDefault();
    onSelect(tab.id);
    document.getElementById(`${prefix}-tab-${tab.id}`)?.focus();
  }

  return (
    <>
      <div class="tab-bar">
        <div class="tabs" role="tablist" aria-label={label} onKeyDown={move}>
          {tabs.map((tab) => (
            <button
              key={tab.id}
              id={`${prefix}-tab-${tab.id}`}
              type="button"
              role="tab"
              aria-selected={tab.id === selected}
              aria-controls={`${prefix}-panel`}
              tabIndex={tab.id === selected ? 0 : -1}
              onClick={() => onSelect(tab.id)}
            >
              {tab.label}
            </button>
          ))}
        </div>
        {tools}
      </div>
      <div id={`${prefix}-panel`} role="tabpanel" aria-labelledby={`${prefix}-tab-${selected}`}>
        {children}
      </div>
    </>
  );
}
