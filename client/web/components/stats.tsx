import { currentLanguage } from '../language.ts';
import './stats.css';

export const formatCount = (count: number): string => count.toLocaleString(currentLanguage());

/** A row of labelled counts. A count of failures is highlighted unless it is 0. */
export function Stats({ stats }: { stats: { label: string; count: number; isFailure?: boolean }[] }) {
  return (
    <dl class="stats">
      {stats.map(({ label, count, isFailure }) => (
        <div data-failure={isFailure && count > 0 ? '' : undefined}>
          <dt>{label}</dt>
          <dd>{formatCount(count)}</dd>
        </div>
      ))}
    </dl>
  );
}
