import type { Document, Line, Schema, Status } from '../../resources.ts';
import { currentLanguage, t, tr } from '../language.ts';
import { Badge } from './badge.tsx';

export const statuses = {
  'not-started': { name: t`Not started`, tone: 'neutral' },
  'in-progress': { name: t`In progress`, tone: 'accent' },
  'ready-for-review': { name: t`Ready for review`, tone: 'warning' },
  final: { name: t`Final`, tone: 'success' },
} as const;

export function StatusBadge({ status }: { status: Status }) {
  return <Badge tone={statuses[status].tone}>{tr(statuses[status].name)}</Badge>;
}

export const statusOf = ({ final, number }: Line): Status =>
  final ? 'final' : number > 0 ? 'in-progress' : 'not-started';

const units = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;
const week = 7 * 86_400_000;

function formatRelative(date: Date, language: string): string {
  const age = Date.now() - date.getTime();
  if (age > week) return date.toLocaleDateString(language, { dateStyle: 'medium' });
  const largest = units.find(([, span]) => age >= span);
  if (!largest) return tr(t`just now`);
  const [unit, length] = largest;
  return new Intl.RelativeTimeFormat(language, { numeric: 'auto' }).format(-Math.floor(age / length), unit);
}

/** A recent time as "3 hours ago", and an older one as its date. */
export function Time({ at }: { at: string }) {
  const date = new Date(at);
  return (
    <time dateTime={at} title={date.toLocaleString(currentLanguage())}>
      {formatRelative(date, currentLanguage())}
    </time>
  );
}

/** An author and a time. */
export function Byline({ author, at }: { author?: string; at: string }) {
  return (
    <span class="byline">
      {author && (
        <>
          <bdi>{author}</bdi>
          {' · '}
        </>
      )}
      <Time at={at} />
    </span>
  );
}

export function SchemaMetadata({ version, created, blind }: Schema) {
  return (
    <>
      {blind && <Badge icon="lock">{tr(t`Blind`)}</Badge>}
      <Byline author={tr(t`Version ${version}`)} at={created} />
    </>
  );
}

export function DocumentMetadata({ status, author, updated }: Document) {
  return (
    <>
      <StatusBadge status={status} />
      <Byline author={author} at={updated} />
    </>
  );
}
