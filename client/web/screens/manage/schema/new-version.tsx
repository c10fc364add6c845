import { useState } from 'preact/hooks';
import { fillForm, type Form, Problem, type Resource, type Values } from '../../../../core/index.ts';
import type { Schema } from '../../../../resources.ts';
import { Control, inputText } from '../../../components/forms/controls.tsx';
import { FormError } from '../../../components/forms/form-error.tsx';
import { JsonInput } from '../../../components/forms/json-input.tsx';
import { Button, Checkbox, Notice, toastNotes } from '../../../components/index.ts';
import { JobProgress } from '../../../components/job-progress.tsx';
import { Panel } from '../../../components/panel.tsx';
import { useSubmission } from '../../../hooks/use-action.ts';
import { useJob } from '../../../hooks/use-job.ts';
import { t, tr } from '../../../language.ts';
import { type Impact, ImpactReport, type Migration } from './reports.tsx';
import { SchemaSource } from './schema-source.tsx';

export interface CreatedVersion {
  number: number;
  migration?: Migration;
}

interface NewVersionProps {
  schema: Resource<Schema>;
  form: Form;
  /** The text to start from, in place of the newest version's. */
  suggested?: string;
  onCreated: (version: CreatedVersion) => void;
}

const examplePatch = '[{ "op": "move", "from": "/color", "path": "/colour" }]';

/**
 * The form for a new schema version. It can be submitted only after previewing the impact of exactly what was
 * entered.
 */
export function NewVersion({ schema, form, suggested, onCreated }: NewVersionProps) {
  const [draft, setDraft] = useState<Values>({ text: suggested });
  const job = useJob();
  const [previewed, setPreviewed] = useState<{ draft: Values; impact: Impact; isConfirmed?: boolean }>();
  const preview = previewed?.draft === draft ? previewed : undefined;
  const values = fillForm(form, draft);
  const change = (changes: Values) => setDraft((old) => ({ ...old, ...changes }));
  const control = (name: string) => {
    const field = form.properties.find((each) => each.name === name);
    return (
      field && <Control field={field} value={values[name]} onChange={(value) => change({ [name]: value })} />
    );
  };

  async function check() {
    const { data: impact } = await schema.submit<Impact>(draft, { form: 'preview', timeout: 0 });
    setPreviewed({ draft, impact });
  }

  async function make() {
    try {
      // Optimistic locking: the ETag prevents overwriting a version that somebody else made meanwhile.
      const { result } = await job.run<CreatedVersion | Migration>((options) =>
        schema.submit({ ...draft, confirm: preview?.isConfirmed }, { ...options, ifMatch: schema.etag }),
      );
      toastNotes(result);
      // A migration's job reports only on the lines.
      onCreated(
        'number' in result ? result : { number: (await schema.refresh()).data.version, migration: result },
      );
    } catch (error) {
      // Content saved since the preview would become invalid, so show the new impact and ask again.
      if (!(error instanceof Problem && error.data.impact)) throw error;
      setPreviewed({ draft, impact: error.data.impact as Impact });
    }
  }

  const { run, isBusy, error } = useSubmission(preview ? make : check);
  const isBreaking = preview !== undefined && preview.impact.invalid > 0;
  const needsConfirmation = isBreaking && !preview.isConfirmed;

  return (
    <Panel title={tr(t`New version`)}>
      <div class="stack panel-body">
        <SchemaSource {...{ values, change }} />
        {control('assertFormat')}
        <details class="more">
          <summary>{tr(t`Migrate the documents too`)}</summary>
          <p class="muted">
            {tr(
              t`Each open line that this patch changes gets a new revision. Finals are left alone, unless you take them along.`,
            )}
          </p>
          <JsonInput
            label={tr(t`JSON Patch`)}
            text={inputText(values.migration)}
            placeholder={examplePatch}
            onChange={(migration) => change({ migration })}
          />
          {control('migrateFinals')}
        </details>
        <div class="stack" role="status">
          {preview && (
            <Notice tone={isBreaking ? 'warning' : 'success'}>
              {tr(
                isBreaking
                  ? t`Some content would no longer meet the schema. Add a migration, or it must be corrected at its next save.`
                  : t`Nothing that is valid today would become invalid.`,
              )}
            </Notice>
          )}
        </div>
        {preview && <ImpactReport schema={schema.data.name} impact={preview.impact} />}
        {isBreaking && (
          <Checkbox
            label={tr(t`Make it even if content becomes invalid`)}
            checked={preview.isConfirmed === true}
            onChange={(isConfirmed) => setPreviewed({ ...preview, isConfirmed })}
          />
        )}
        <JobProgress job={job.running} label={tr(t`Migrating…`)} />
        <FormError error={error} />
        <div class="row">
          <Button
            kind="primary"
            busy={isBusy}
            aria-disabled={isBusy || needsConfirmation}
            onClick={() => needsConfirmation || run()}
          >
            {tr(preview ? t`Make version ${schema.data.version + 1}` : t`Preview the impact`)}
          </Button>
          {!preview && <p class="hint">{tr(t`A preview changes nothing.`)}</p>}
        </div>
      </div>
    </Panel>
  );
}
