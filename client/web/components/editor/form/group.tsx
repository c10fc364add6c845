import { useId, useMemo } from 'preact/hooks';
import { childPointer } from '../../../../../json/pointer.ts';
import { isContainer, type Json, type JsonObject } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { Badge } from '../../badge.tsx';
import { Icon } from '../../icon.tsx';
import { Pager } from '../../pager.tsx';
import { shareOut, stepFrom } from '../validation-errors.ts';
import { Actions, isRenamable, KeyInput } from './actions.tsx';
import { AddItem, AddMember } from './add-buttons.tsx';
import { useForm } from './context.ts';
import { layOut, type Layout } from './layout.ts';
import { type Drawn, Node } from './node.tsx';
import { RowKeys, RowsContext } from './row-keys.ts';
import { Marks, Notes, SlotFor } from './annotations.tsx';
import { useForced } from './use-overridable-state.ts';
import { glimpse, sizeLabel } from './labels.ts';

const pageSize = 30;
/** Each level passes on less room than it has left, so that a deep, narrow value starts folded too. */
const roomBelow = 0.75;

type GroupProps = Drawn & { value: Json[] | JsonObject };

/** An object or an array. Only an open one draws its entries, and only a page of them. */
export function Group(field: GroupProps) {
  const id = useId();
  const { library } = useForm();
  const { pointer, value, label, standing, target, problems } = field;
  const layout = layOut(library, field);
  const isRoot = standing === 'root';
  const fits = Math.min(layout.tokens.length, pageSize) <= field.room;
  // Moving a folded row leaves it folded.
  const isWanted = target && (target.pointer !== pointer || !target.action || target.action === 'kind');
  const [isOpen, setOpen] = useForced(isRoot || fits, isWanted ? true : undefined);
  const shares = shareOut(
    problems,
    pointer,
    (token) => layout.tokens.includes(token) && layout.isShown(token),
  );
  const count = problems.length;

  return (
    <div class="node group" role="group" aria-label={label} data-pointer={pointer} data-standing={standing}>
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
          <Marks {...field} />
          {!isOpen && count > 0 && (
            <Badge tone="danger">{tr(count === 1 ? t`1 problem` : t`${count} problems`)}</Badge>
          )}
          <span class="node-glimpse">
            {[
              (!isOpen || Array.isArray(value)) && sizeLabel(value),
              !isOpen && glimpse(value, layout.isShown),
            ]
              .filter(Boolean)
              .join(' · ')}
          </span>
          {isOpen && field.switcher}
        </div>
        <SlotFor pointer={pointer} />
        <Actions {...field} />
      </div>
      <Notes id={id} problems={shares.own} description={isOpen ? field.description : undefined} />
      {isOpen && <Entries field={field} layout={layout} shares={shares} />}
    </div>
  );
}

interface EntriesProps {
  field: GroupProps;
  layout: Layout;
  shares: ReturnType<typeof shareOut>;
}

function Entries({ field, layout, shares }: EntriesProps) {
  const { pointer, value, readOnly, target } = field;
  const { tokens } = layout;
  const keys = useMemo(() => new RowKeys(), []);

  const step = stepFrom(pointer, target?.pointer);
  const wanted = step === undefined ? -1 : tokens.indexOf(step);
  const [turnedTo, setPage] = useForced(0, wanted < 0 ? undefined : Math.floor(wanted / pageSize));
  const page = Math.max(0, Math.min(turnedTo, Math.ceil(tokens.length / pageSize) - 1));
  const rows = tokens
    .slice(page * pageSize, (page + 1) * pageSize)
    .map((token) => ({ token, ...layout.describe(token) }));
  const containers = rows.filter((row) => isContainer(row.value)).length;

  return (
    <div class="node-entries">
      <RowsContext.Provider value={keys}>
        {rows.map(({ token, ...row }) => (
          <Node
            key={keys.of(token)}
            {...row}
            pointer={childPointer(pointer, token)}
            readOnly={readOnly}
            problems={shares.of(token)}
            target={token === step ? target : undefined}
            room={((field.room - rows.length) / containers) * roomBelow}
          />
        ))}
      </RowsContext.Provider>
      <div class="node-foot">
        {readOnly ? (
          tokens.length === 0 && <span class="node-nothing">{tr(t`Empty`)}</span>
        ) : Array.isArray(value) ? (
          <AddItem field={field} length={value.length} />
        ) : (
          <AddMember field={field} members={value} spare={layout.spare} />
        )}
        <Pager page={page} size={pageSize} total={tokens.length} onPage={setPage} />
      </div>
    </div>
  );
}
