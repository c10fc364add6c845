import type { ProblemError } from '../../../../core/index.ts';
import { ErrorDetails } from '../../../components/forms/form-error.tsx';
import { Badge, Notice, StatusBadge, usePages } from '../../../components/index.ts';
import { formatCount, Stats } from '../../../components/stats.tsx';
import { t, tr } from '../../../language.ts';
import { editAddress } from '../../../routing/addresses.ts';

interface LineReport {
  document: string;
  role: string;
  final: boolean;
  message: string;
  errors: ProblemError[];
}

/** An error that several lines share. `example` names a document that has it. */
interface ErrorGroup {
  pointer: string;
  message: string;
  lines: number;
  example: string;
}

type Report<Count extends string> = Record<Count, number> & { lines: LineReport[]; groups: ErrorGroup[] };
export type Impact = Report<'checked' | 'invalid' | 'invalidFinals' | 'alreadyInvalid' | 'migrated'> & {
  notes?: string[];
};
export type Migration = Report<'migrated' | 'pending' | 'unchanged' | 'skipped' | 'finals'>;

function ErrorGroups({ groups }: { groups: ErrorGroup[] }) {
  const { shown, pager } = usePages(groups, 10);
  if (groups.length === 0) return null;
  return (
    <>
      <ul class="report-list" aria-label={tr(t`Equal errors`)}>
        {shown.map(({ pointer, message, lines, example }) => (
          <li class="row">
            <Badge tone="danger">{tr(lines === 1 ? t`1 line` : t`${formatCount(lines)} lines`)}</Badge>
            {pointer && <code>{pointer}</code>}
            {message}
            <span class="hint">{tr(t`For example in ${example}.`)}</span>
          </li>
        ))}
      </ul>
      {pager}
    </>
  );
}

function LineReports({ schema, lines, total }: { schema: string; lines: LineReport[]; total: number }) {
  if (lines.length === 0) return null;
  return (
    <>
      <ul class="report-list">
        {lines.map(({ document, role, final, message, errors }) => (
          <li>
            <div class="row">
              {/* Opens in a new tab, so that the unsaved schema on this page is not lost. */}
              <a href={editAddress({ schema, document, role })} target="_blank">
                {document}
              </a>
              <Badge>{role}</Badge>
              {final && <StatusBadge status="final" />}
              <span class="muted">{message}</span>
            </div>
            <ErrorDetails details={errors} />
          </li>
        ))}
      </ul>
      {total > lines.length && <p class="hint">{tr(t`And ${total - lines.length} more.`)}</p>}
    </>
  );
}

export function ImpactReport({ schema, impact }: { schema: string; impact: Impact }) {
  return (
    <>
      {impact.notes?.map((note) => (
        <Notice tone="warning">{note}</Notice>
      ))}
      <Stats
        stats={[
          { label: tr(t`Lines checked`), count: impact.checked },
          { label: tr(t`Would become invalid`), count: impact.invalid, isFailure: true },
          { label: tr(t`Finals among those`), count: impact.invalidFinals, isFailure: true },
          { label: tr(t`Already invalid`), count: impact.alreadyInvalid },
          { label: tr(t`Would be migrated`), count: impact.migrated },
        ]}
      />
      <ErrorGroups groups={impact.groups} />
      <LineReports schema={schema} lines={impact.lines} total={impact.invalid} />
    </>
  );
}

export function MigrationReport({ schema, migration }: { schema: string; migration: Migration }) {
  return (
    <>
      <Stats
        stats={[
          { label: tr(t`Lines migrated`), count: migration.migrated },
          { label: tr(t`Unchanged`), count: migration.unchanged },
          { label: tr(t`Pending`), count: migration.pending, isFailure: true },
          { label: tr(t`Skipped`), count: migration.skipped, isFailure: true },
          { label: tr(t`Finals left alone`), count: migration.finals },
        ]}
      />
      <ErrorGroups groups={migration.groups} />
      <LineReports schema={schema} lines={migration.lines} total={migration.skipped + migration.finals} />
    </>
  );
}
