import { useMemo } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Line, Revision } from '../../../../resources.ts';
import { textOf } from '../../../api/content.ts';
import { Badge, Button, errorMessage, Notice } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { reviewAddress } from '../../../routing/addresses.ts';
import type { OpenedDocument } from '../open-document.ts';
import { SaveBar, type SaveDetails } from '../save-bar.tsx';
import type { Unmerged } from '../unmerged.ts';
import { ValidationErrorList } from '../validation-error-list.tsx';
import type { Comparison, MergeData } from './comparison.ts';
import { MergeView } from './merge-view.tsx';
import { useDecisions } from './use-decisions.ts';
import { WholeVersions } from './whole-versions.tsx';

interface MergeProps {
  opened: OpenedDocument;
  comparison: Comparison;
  line: Line;
  details: SaveDetails;
  unmerged?: readonly Unmerged[];
  /** Called with the merged text when the user chooses to continue in the editor. */
  onEdit?: (text: string) => void;
  onSaved: (revision: Resource<Revision>) => void;
}

/** Lets the user resolve a merge's conflicts and save it. The server computes each preview of the result. */
export function Merge({ opened, comparison, line, details, unmerged, onEdit, onSaved }: MergeProps) {
  const { merge, newest } = comparison;
  const decisions = useDecisions(line.id, comparison);
  const allowsErrors = opened.schema.validation === 'finals';
  const { resolutions, open } = decisions;
  const preview = useLoad(
    async (signal) =>
      Object.keys(resolutions).length === 0
        ? merge
        : merge.submit<MergeData>({ resolutions }, { form: 'preview', signal }),
    [merge, resolutions],
    { keep: true },
  );
  const result = preview.value ?? merge;
  const text = useMemo(() => textOf(result), [result]);
  const { errors, decidesProtected } = result.data;
  const isReady = open.length === 0 && !preview.isLoading && preview.error === undefined;

  async function save(given: SaveDetails) {
    const revision = await merge.submit<Revision>({ ...given, resolutions });
    decisions.clear();
    onSaved(revision);
  }

  function edit() {
    decisions.clear();
    onEdit?.(text);
  }

  const openCountLabel = tr(
    open.length === 1 ? t`1 conflict to settle` : t`${open.length} conflicts to settle`,
  );
  return (
    <div class="stack">
      <MergeView {...{ comparison, decisions }} />
      {preview.error !== undefined && (
        <Notice tone="danger" action={<Button onClick={preview.reload}>{tr(t`Try again`)}</Button>}>
          {errorMessage(preview.error)}
        </Notice>
      )}
      {isReady && errors.length > 0 && (
        <Notice tone={allowsErrors ? 'warning' : 'danger'}>
          {tr(
            allowsErrors
              ? t`You can save this as unfinished work. A final must be free of these problems.`
              : t`The result cannot be saved as it is. Choose differently, or edit the result.`,
          )}
          <ValidationErrorList errors={errors} />
        </Notice>
      )}
      {onEdit && isReady && decidesProtected && (
        <Notice>
          {tr(
            t`Your choices may carry protected values. To edit the result, save it as unfinished work first.`,
          )}
        </Notice>
      )}
      <WholeVersions comparison={comparison} result={text} />
      {merge.form() && (
        <SaveBar
          role={line.name}
          number={newest.number + 1}
          before={newest}
          blockedReason={open.length > 0 ? tr(t`Settle every conflict before you save.`) : undefined}
          onSave={save}
          reviewHref={reviewAddress(opened.documentPath)}
          {...{ text, details, allowsErrors, unmerged }}
        >
          <span role="status">
            {open.length > 0 ? (
              <Badge tone="warning">{openCountLabel}</Badge>
            ) : (
              <Badge tone="success" icon="check">
                {tr(t`No open conflicts`)}
              </Badge>
            )}
          </span>
          {onEdit && open.length === 0 && (
            <Button kind="quiet" disabled={!isReady || decidesProtected} onClick={edit}>
              {tr(t`Edit the result`)}
            </Button>
          )}
        </SaveBar>
      )}
    </div>
  );
}
