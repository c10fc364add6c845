import { useId, useMemo } from 'preact/hooks';
import { childPointer } from '../../../../../json/pointer.ts';
import { isContainer, type Json, type JsonObject } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { Badge } from '../../badge.tsx';
import { Icon } from '../../icon.tsx';
import { Pager } from '../../pager.tsx';
import { useOffsets } from '../spans/use-offsets.ts';
import { childTokenOf, groupErrorsByChild } from '../validation-errors.ts';
import { Actions, isRenamable, KeyInput } from './actions.tsx';
import { AddItem, AddMember } from './add-buttons.tsx';
import { FieldBadges, FieldMessages, FieldSlot } from './annotations.tsx';
import { useFormContext } from './context.ts';
import { within } from './filter.ts';
import { previewText, sizeLabel } from './labels.ts';
import { computeLayout, filterRows, type Layout } from './layout.ts';
import { type FieldModel, Node } from './node.tsx';
import { RowKeys, RowsContext } from './row-keys.ts';
import { useOverridableState } from './use-overridable-state.ts';

const pageSize = 30;
/**
 * The share of its remaining row budget that a group gives its children. Below 1, so that deep, narrow values
 * start folded too.
 */
const childBudgetFactor = 0.75;

type GroupProps = FieldModel & { value: Json[] | JsonObject };

/** The foldable field for an object or array. Entries render only while it is open, one page at a time. */
export function Group(field: GroupProps) {
  const id = useId();
  const { registry } = useFormContext();
  const { pointer, value, label, nodeKind, target, errors } = field;
  const layout = computeLayout(registry, field);
  const isRoot = nodeKind === 'root';
  const tokens = filterRows(layout, value, field.matches);
  const allTokens = new Set(errors.length > 0 ? layout.tokens : []);
  const fits = Math.min(tokens.length, pageSize) <= field.rowBudget;
  // Unfold to reveal the focus target, unless the target is only one of this row's buttons, as after a move.
  const containsTarget = target && (target.pointer !== pointer || !target.action || target.action === 'kind');
  const [isOpen, setOpen] = useOverridableState(isRoot || fits, containsTarget ? true : undefined);
  const childErrors = groupErrorsByChild(
    errors,
    pointer,
    (token) => allTokens.has(token) && layout.isShown(token),
  );
  const count = errors.length;

  return (
    <div class="node group" role="group" aria-label={label} data-pointer={pointer} data-node-kind={nodeKind}>
      <div class="node-row">
        <div class="node-name">
          {isRoot ? (
            <strong>{label}</strong>
          ) : (
            <button
              type="button"
              class="node-fold"
              data-action="edit"
              aria-label={label}
              aria-expanded={isOpen}
              aria-describedby={id}
              onClick={() => setOpen(!isOpen)}
            >
              <Icon name="right" />
              {!isRenamable(field) && label}
            </button>
          )}
          {isRenamable(field) && <KeyInput {...field} />}
          <FieldBadges {...field} />
          {!isOpen && count > 0 && (
            <Badge tone="danger">{tr(count === 1 ? t`1 problem` : t`${count} problems`)}</Badge>
          )}
          <span class="node-preview">
            {[
              (!isOpen || Array.isArray(value)) && sizeLabel(value),
              !isOpen && previewText(value, layout.isShown, label),
            ]
              .filter(Boolean)
              .join(' · ')}
          </span>
          {isOpen && field.variantSelect}
        </div>
        <FieldSlot pointer={pointer} />
        <Actions {...field} />
      </div>
      <FieldMessages id={id} errors={childErrors.own} description={isOpen ? field.description : undefined} />
      {isOpen && <Entries {...{ field, layout, tokens, childErrors }} />}
    </div>
  );
}

interface EntriesProps {
  field: GroupProps;
  layout: Layout;
  /** The rows to show. */
  tokens: string[];
  childErrors: ReturnType<typeof groupErrorsByChild>;
}

function Entries({ field, layout, tokens, childErrors }: EntriesProps) {
  const { pointer, value, readOnly, target } = field;
  const offsets = useOffsets(field);
  const keys = useMemo(() => new RowKeys(), []);

  const targetToken = childTokenOf(pointer, target?.pointer);
  const targetIndex = targetToken === undefined ? -1 : tokens.indexOf(targetToken);
  const [requestedPage, setPage] = useOverridableState(
    0,
    targetIndex < 0 ? undefined : Math.floor(targetIndex / pageSize),
  );
  const page = Math.max(0, Math.min(requestedPage, Math.ceil(tokens.length / pageSize) - 1));
  const rows = tokens
    .slice(page * pageSize, (page + 1) * pageSize)
    .map((token) => ({ token, ...layout.describe(token) }));
  const containers = rows.filter((row) => isContainer(row.value)).length;
  // Spans start folded, since the text above them shows them all.
  const rowBudget =
    offsets && !field.matches ? 0 : ((field.rowBudget - rows.length) / containers) * childBudgetFactor;

  return (
    <div class="node-entries">
      <RowsContext.Provider value={keys}>
        {rows.map(({ token, ...row }) => (
          <Node
            key={keys.of(token)}
            {...row}
            pointer={childPointer(pointer, token)}
            title={offsets?.nameOf(row.value)}
            readOnly={readOnly}
            matches={within(field.matches?.children.get(token))}
            errors={childErrors.of(token)}
            target={token === targetToken ? target : undefined}
            rowBudget={rowBudget}
          />
        ))}
      </RowsContext.Provider>
      <div class="node-foot">
        {readOnly ? (
          layout.tokens.length === 0 && <span class="node-placeholder">{tr(t`Empty`)}</span>
        ) : Array.isArray(value) ? (
          <AddItem field={field} length={value.length} />
        ) : (
          <AddMember field={field} members={value} addableKeys={layout.addableKeys} />
        )}
        <Pager page={page} size={pageSize} total={tokens.length} onPage={setPage} />
      </div>
    </div>
  );
}
