import type { Resource } from '../../../../core/index.ts';
import type { Schema } from '../../../../resources.ts';
import { EmptyState, Loaded, Notice, usePages } from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { formatCount } from '../../../components/stats.tsx';
import { useLoad } from '../../../hooks/use-load.ts';
import { currentLanguage, t, tr } from '../../../language.ts';
import { address, currentQuery, route, setQuery } from '../../../routing/router.ts';
import { Disagreements } from './disagreements.tsx';

interface FieldAgreement {
  pointer: string;
  compared: number;
  agreed: number;
  agreement: number;
  kappa: number | null;
  note?: string;
}

interface AgreementData {
  documents: number;
  truncated?: boolean;
  fields: FieldAgreement[];
}

const pageSize = 25;
const fieldName = (pointer: string) => pointer || tr(t`The whole content`);
/** A pointer in URI fragment form (RFC 6901 §6). The root pointer is empty, and addresses drop empty values. */
const fragmentOf = (pointer: string) => `#${pointer}`;

function AgreementRow({ measure, isDisputed }: { measure: FieldAgreement; isDisputed: boolean }) {
  const { pointer, compared, agreed, agreement, kappa, note } = measure;
  const language = currentLanguage();
  // Rounding up would show 100% beside a disagreement.
  const share = (Math.floor((100 * agreed) / compared) / 100).toLocaleString(language, { style: 'percent' });
  return (
    <tr>
      <th scope="row">
        <code>{fieldName(pointer)}</code>
      </th>
      <td>
        <div class="share">
          <svg aria-hidden="true">
            <rect width={`${100 * agreement}%`} height="100%" />
          </svg>
          {share}
        </div>
      </td>
      <td>
        {kappa?.toLocaleString(language, { minimumFractionDigits: 2, maximumFractionDigits: 2 }) ?? (
          <p class="hint">{note}</p>
        )}
      </td>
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
  const { documents, truncated, fields } = agreement.data;
  const worstFirst = fields.toSorted((a, b) => a.agreement - b.agreement);
  const { shown, pager } = usePages(worstFirst, pageSize);
  if (documents === 0) {
    return (
      <EmptyState icon="merge" title={tr(t`Nothing to compare yet`)}>
        {tr(t`Agreement shows here once both editors have marked the same document as final.`)}
      </EmptyState>
    );
  }
  const disputed = agreement.links('disagreements');
  const chosen = disputed.find(({ name = '' }) => fragmentOf(name) === currentQuery().field);
  return (
    <div class="stack panel-body">
      <p class="muted">
        {tr(t`Documents that both have finished: ${formatCount(documents)}.`)}{' '}
        {tr(t`Kappa allows for chance: 1 is full agreement, and 0 is what guessing would give.`)}
      </p>
      {truncated && <Notice tone="warning">{tr(t`There are more fields than could be counted.`)}</Notice>}
      <table class="agreement-table">
        <thead>
          <tr>
            {[t`Field`, t`Agreement`, t`Kappa`, t`Differ`].map((heading) => (
              <th scope="col">{tr(heading)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((measure) => (
            <AgreementRow
              measure={measure}
              isDisputed={disputed.some(({ name = '' }) => name === measure.pointer)}
            />
          ))}
        </tbody>
      </table>
      {pager}
      {chosen && <Disagreements link={chosen} onClose={() => setQuery({ field: undefined })} />}
    </div>
  );
}

/** How often two editors' finals agree, field by field. */
export function Agreement({ schema }: { schema: Resource<Schema> }) {
  const editors = schema.data.roles.filter((role) => role !== schema.data.decider);
  const pairs = editors.flatMap((first, index) => editors.slice(index + 1).map((second) => [first, second]));
  const query = currentQuery();
  const roles =
    pairs.find(([first, second]) => first === query.first && second === query.second) ?? pairs[0] ?? [];
  const load = useLoad(
    (signal) => schema.follow<AgreementData>('agreement', { query: { roles } }).get({ signal, timeout: 0 }),
    [schema, ...roles],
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
  return (
    <Panel title={tr(t`Agreement of ${roles[0] ?? ''} and ${roles[1] ?? ''}`)} tools={choice}>
      <Loaded load={load}>{(agreement) => <AgreementTable agreement={agreement} />}</Loaded>
    </Panel>
  );
}
