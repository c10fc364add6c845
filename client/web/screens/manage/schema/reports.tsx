import type { ProblemError } from '../../../../core/index.ts';
import { editAddress } from '../../../routing/addresses.ts';
import { t, tr } from '../../../language.ts';
import { Badge, StatusBadge } from '../../../components/index.ts';
import { Figures } from '../../../components/stats.tsx';
import { FaultList } from '../../../components/forms/form-error.tsx';

interface Finding {
  document: string;
  role: string;
  final: boolean;
  message: string;
  errors: ProblemError[];
}

type Report<Count extends string> = Record<Count, number> & { lines: Finding[] };
export type Impact = Report<'checked' | 'invalid' | 'invalidFinals' | 'alreadyInvalid' | 'migrated'>;
export type Migration = Report<'migrated' | 'pending' | 'unchanged' | 'skipped' | 'finals'>;

function Findings({ schema, lines, total }: { schema: string; lines: Finding[]; total: number }) {
  if (lines.length === 0) return null;
  return (
    <>
      <ul class="findings">
        {lines.map(({ document, role, final, message, errors }) => (
          <li>
            <div class="row">
              {/* Another tab, so that the draft on this page is not lost. */}
              <a href={editAddress({ schema, document, role })} target="_blank">
                {document}
              </a>
              <Badge>{role}</Badge>
              {final && <StatusBadge status="final" />}
              <span class="muted">{message}</span>
            </div>
            <FaultList faults={errors} />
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
      <Figures
        figures={[
          { label: tr(t`Lines checked`), count: impact.checked },
          { label: tr(t`Would become invalid`), count: impact.invalid, isBad: true },
          { label: tr(t`Finals among those`), count: impact.invalidFinals, isBad: true },
          { label: tr(t`Already invalid`), count: impact.alreadyInvalid },
          { label: tr(t`Would be migrated`), count: impact.migrated },
        ]}
      />
      <Findings schema={schema} lines={impact.lines} total={impact.invalid} />
    </>
  );
}

export function MigrationReport({ schema, migration }: { schema: string; migration: Migration }) {
  return (
    <>
      <Figures
        figures={[
          { label: tr(t`Lines migrated`), count: migration.migrated },
          { label: tr(t`Unchanged`), count: migration.unchanged },
          { label: tr(t`Pending`), count: migration.pending, isBad: true },
          { label: tr(t`Skipped`), count: migration.skipped, isBad: true },
          { label: tr(t`Finals left alone`), count: migration.finals },
        ]}
      />
      <Findings schema={schema} lines={migration.lines} total={migration.skipped + migration.finals} />
    </>
  );
}
