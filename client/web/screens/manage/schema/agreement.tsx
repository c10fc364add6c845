import type { Resource } from '../../../../core/index.ts';
import type { Schema } from '../../../../resources.ts';
import { ChoiceFilter, EmptyState, Loaded, Notice, usePages } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { formatCount } from '../../../components/stats.tsx';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { address, currentQuery, route, setQuery } from '../../../routing/router.ts';
import {
  type AgreementData,
  type FieldAgreement,
  fieldName,
  formatFigure,
  formatShare,
} from './agreement-data.ts';
import { AgreementDetails } from './agreement-details.tsx';
import { Disagreements } from './disagreements.tsx';

const pageSize = 25;
/** A pointer in URI fragment form (RFC 6901 §6). The root pointer is empty, and addresses drop empty values. */
const fragmentOf = (pointer: string) => `#${pointer}`;

/** A figure, or else the note that says why it is undefined. */
const Figure = ({ name, value, note }: { name: string; value: number | null | undefined; note?: string }) => (
  <td data-name={name}>{typeof value === 'number' ? formatFigure(value) : <p class="hint">{note}</p>}</td>
);

interface AgreementRowProps {
  measure: FieldAgreement;
  isDisputed: boolean;
  showsF1: boolean;
}

function AgreementRow({ measure, isDisputed, showsF1 }: AgreementRowProps) {
  const { pointer, compared, agreed, agreement, kappa, note, alpha, alphaNote, f1 } = measure;
  return (
    <tr>
      <th scope="row">
        <code>{fieldName(pointer)}</code>
      </th>
      <td>
        <div class="share">
          <svg aria-hidden="true">
            <rect width={`${100 * (agreement ?? 0)}%`} height="100%" />
          </svg>
          {formatShare(measure)}
        </div>
      </td>
      <Figure name={tr(t`Kappa`)} value={kappa} note={note} />
      <Figure name={tr(t`Alpha`)} value={alpha} note={alphaNote} />
      {showsF1 && <Figure name="F1" value={f1} />}
      <td>
        {isDisputed ? (
          <a href={address(route.value.path, { ...currentQuery(), field: fragmentOf(pointer) })}>
            {tr(t`${formatCount(compared - agreed)} of ${formatCount(compared)}`)}
          </a>
        ) : (
          <span class="muted">{tr(t`None`)}</span>
        )}
      </td>
    </tr>
  );
}

function AgreementTable({ agreement }: { agreement: Resource<AgreementData> }) {
  const { documents, rated, excluded, truncated, fields, lists } = agreement.data;
  const worstFirst = fields.toSorted((a, b) => (a.agreement ?? 1) - (b.agreement ?? 1));
  const { shown, pager } = usePages(worstFirst, pageSize);
  const showsF1 = lists.length > 0;
  const exclusions = excluded > 0 && (
    <Notice>
      {tr(
        t`Finals that do not count, because they were saved after blind work had ended: ${formatCount(excluded)}.`,
      )}
    </Notice>
  );
  if (fields.length === 0) {
    return (
      <>
        {exclusions}
        <EmptyState icon="merge" title={tr(t`Nothing to compare yet`)}>
          {tr(t`Agreement shows here once both editors have marked the same document as final.`)}
        </EmptyState>
      </>
    );
  }
  const disputed = agreement.links('disagreements');
  const chosen = disputed.find(({ name = '' }) => fragmentOf(name) === currentQuery().field);
  return (
    <div class="stack panel-body">
      <p class="muted">
        {tr(t`Documents that both have finished: ${formatCount(documents)}.`)}{' '}
        {tr(t`Kappa allows for chance: 1 is full agreement, and 0 is what guessing would give.`)}{' '}
        {tr(
          t`Alpha does the same for all editors. Documents that at least two have finished: ${formatCount(rated)}.`,
        )}
      </p>
      {exclusions}
      {truncated && <Notice tone="warning">{tr(t`There are more fields than could be counted.`)}</Notice>}
      <table class="agreement-table">
        <thead>
          <tr>
            {[
              tr(t`Field`),
              tr(t`Agreement`),
              tr(t`Kappa`),
              tr(t`Alpha`),
              ...(showsF1 ? ['F1'] : []),
              tr(t`Differ`),
            ].map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((measure) => (
            <AgreementRow
              measure={measure}
              showsF1={showsF1}
              isDisputed={disputed.some(({ name = '' }) => name === measure.pointer)}
            />
          ))}
        </tbody>
      </table>
      {pager}
      <AgreementDetails data={agreement.data} fields={shown} />
      {chosen && <Disagreements link={chosen} onClose={() => setQuery({ field: undefined })} />}
    </div>
  );
}

/** How far the editors' finals agree, field by field: for one pair, and for all of them. */
export function Agreement({ schema }: { schema: Resource<Schema> }) {
  const editors = schema.data.roles.filter((role) => role !== schema.data.decider);
  const pairs = editors.flatMap((first, index) => editors.slice(index + 1).map((second) => [first, second]));
  const query = currentQuery();
  const roles =
    pairs.find(([first, second]) => first === query.first && second === query.second) ?? pairs[0] ?? [];
  // Without `roles` the reply is about the first pair, and also has the fields that only other editors gave.
  const variables = { roles: roles === pairs[0] ? undefined : roles, level: query.level };
  const load = useLoad(
    (signal) => schema.follow<AgreementData>('agreement', { query: variables }).get({ signal, timeout: 0 }),
    [schema, query.level, ...roles],
  );

  const choice = pairs.length > 1 && (
    <select
      class="input"
      aria-label={tr(t`Editors to compare`)}
      value={pairs.indexOf(roles)}
      onChange={({ currentTarget }) => {
        const [first, second] = pairs[currentTarget.selectedIndex] ?? [];
        setQuery({ first, second });
      }}
    >
      {pairs.map((pair, index) => (
        <option value={index}>{pair.join(' · ')}</option>
      ))}
    </select>
  );
  const tools = (
    <>
      {choice}
      <ChoiceFilter
        name="level"
        label={tr(t`Level of measurement for alpha`)}
        choices={[
          ['', tr(t`Nominal`)],
          ['ordinal', tr(t`Ordinal`)],
          ['interval', tr(t`Interval`)],
        ]}
      />
    </>
  );
  return (
    <Panel title={tr(t`Agreement of ${roles[0] ?? ''} and ${roles[1] ?? ''}`)} tools={tools}>
      <Loaded load={load}>{(agreement) => <AgreementTable agreement={agreement} />}</Loaded>
    </Panel>
  );
}
