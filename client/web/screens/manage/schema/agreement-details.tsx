import type { ComponentChildren } from 'preact';
import { formatCount } from '../../../components/stats.tsx';
import { t, tr } from '../../../language.ts';
import {
  type AgreementData,
  type FieldAgreement,
  fieldName,
  formatFigure,
  formatShare,
} from './agreement-data.ts';

/** A larger confusion table would not be read. */
const maxCategories = 12;

interface FigureTableProps {
  caption: string;
  headings: readonly string[];
  /** Each row's first cell is its heading. */
  rows: readonly (readonly ComponentChildren[])[];
}

function FigureTable({ caption, headings, rows }: FigureTableProps) {
  return (
    <div class="figure-table" role="group" aria-label={caption} tabIndex={0}>
      <table>
        <caption>{caption}</caption>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([heading, ...cells]) => (
            <tr>
              <th scope="row">{heading}</th>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

const labelOf = (value: unknown) => (value === undefined ? tr(t`No value`) : JSON.stringify(value));

function Tags({ field: { pointer, tags } }: { field: FieldAgreement }) {
  if (!tags?.length) return null;
  return (
    <FigureTable
      caption={tr(t`Tags of ${fieldName(pointer)}`)}
      headings={[t`Tag`, t`Uses`, t`Alpha`].map((heading) => tr(heading))}
      rows={tags.map(({ tag, used, alpha, alphaNote }) => [
        typeof tag === 'string' ? tag : labelOf(tag),
        formatCount(used),
        alpha === null ? <span title={alphaNote}>–</span> : formatFigure(alpha),
      ])}
    />
  );
}

function Confusion({ field, roles: [first = '', second = ''] }: { field: FieldAgreement; roles: string[] }) {
  const cells = (field.confusion ?? []).map((cell) => ({
    ...cell,
    row: labelOf(cell.first),
    column: labelOf(cell.second),
  }));
  const labels = [...new Set([...cells.map(({ row }) => row), ...cells.map(({ column }) => column)])];
  if (labels.length < 2 || labels.length > maxCategories) return null;
  function cellAt(row: string, column: string) {
    const count = cells.find((cell) => cell.row === row && cell.column === column)?.count ?? 0;
    return (
      <span class={row === column ? 'agreed' : count === 0 ? 'muted' : undefined}>{formatCount(count)}</span>
    );
  }
  return (
    <FigureTable
      caption={tr(t`Confusion table of ${fieldName(field.pointer)}`)}
      headings={[`${first} ↓ ${second} →`, ...labels]}
      rows={labels.map((row) => [row, ...labels.map((column) => cellAt(row, column))])}
    />
  );
}

/** The small tables under the agreement table: tags and confusions of the `fields` shown, lists, and people. */
export function AgreementDetails({
  data,
  fields,
}: {
  data: AgreementData;
  fields: readonly FieldAgreement[];
}) {
  const { roles, lists, people } = data;
  return (
    <div class="figure-tables">
      {fields.map((field) => (
        <>
          <Tags field={field} />
          <Confusion field={field} roles={roles} />
        </>
      ))}
      {lists.length > 0 && (
        <FigureTable
          caption={tr(t`Identical items in lists`)}
          headings={[tr(t`Field`), 'F1']}
          rows={lists.map(({ pointer, f1 }) => [<code>{fieldName(pointer)}</code>, formatFigure(f1)])}
        />
      )}
      {people.length > 0 && (
        <FigureTable
          caption={tr(t`Each person compared with the others`)}
          headings={[t`User`, t`Documents`, t`Agreement`].map((heading) => tr(heading))}
          rows={people.map((person) => [person.user, formatCount(person.documents), formatShare(person)])}
        />
      )}
    </div>
  );
}
