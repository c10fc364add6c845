import { currentLanguage } from '../language.ts';

export const inDigits = (count: number): string => count.toLocaleString(currentLanguage());

/** Counts side by side. One that is bad news stands out, unless it is 0. */
export function Figures({ figures }: { figures: { label: string; count: number; isBad?: boolean }[] }) {
  return (
    <dl class="figures">
      {figures.map(({ label, count, isBad }) => (
        <div data-bad={isBad && count > 0 ? '' : undefined}>
          <dt>{label}</dt>
          <dd>{inDigits(count)}</dd>
        </div>
      ))}
    </dl>
  );
}
