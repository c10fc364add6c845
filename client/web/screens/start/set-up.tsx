import { useState } from 'preact/hooks';
import { readJson } from '../../../../json/source.ts';
import { stringify } from '../../../../json/stringify.ts';
import { fillForm, type Resource, type Values } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { Control, inputText } from '../../components/forms/controls.tsx';
import { FormError } from '../../components/forms/form-error.tsx';
import { JsonInput } from '../../components/forms/json-input.tsx';
import { Button, toastNotes } from '../../components/index.ts';
import { Panel } from '../../components/panel.tsx';
import { formatCount } from '../../components/stats.tsx';
import { useSubmission } from '../../hooks/use-action.ts';
import { t, tr } from '../../language.ts';
import { ExplainedChoices } from '../manage/schema/review-controls.tsx';
import { type Samples, withLabel } from './samples.ts';

const waysToReview = [
  {
    value: 'adjudicate',
    name: t`Two editors answer apart`,
    explanation: t`Neither sees the other's work. The reviewer decides wherever they differ.`,
  },
  {
    value: 'combine',
    name: t`Two editors share the work`,
    explanation: t`Their changes are combined. The reviewer is asked only where both changed the same thing.`,
  },
  { value: 'single', name: t`One editor`, explanation: t`The reviewer checks that editor's work.` },
];

/** The settings for a way to review. `defaults` are the values that the form is prefilled with. */
function settingsFor(way: string, defaults: Values): Values {
  const [editor] = [defaults.roles].flat().filter((role) => role !== defaults.decider);
  return {
    roles: way === 'single' ? [editor, defaults.decider] : undefined,
    blind: way === 'adjudicate',
    review: way === 'adjudicate' ? 'adjudicate' : 'combine',
    // Every editor then gets the same roles, and the queue sees to it that two different ones get each document.
    separateDuties: true,
    validation: 'finals',
  };
}

function schemaText({ text, label, choices }: Record<'text' | 'label' | 'choices', string>): string {
  const listed = choices
    .split(',')
    .map((choice) => choice.trim())
    .filter(Boolean);
  if (listed.length === 0) return text;
  const schema = readJson(text).value;
  if (!(schema instanceof Map) || ![schema.get('type') ?? 'object'].flat().includes('object'))
    throw new Error(tr(t`A label can be added only to documents that are objects.`));
  return stringify(withLabel(schema, label.trim() || 'label', listed));
}

interface SetUpProps {
  samples: Samples;
  onCreated: (schema: Resource<Schema>, namePointer: string) => void;
  onBack: () => void;
}

/** Shows the inferred schema for editing, asks how the work is reviewed, and adds the schema. */
export function SetUp({ samples, onCreated, onBack }: SetUpProps) {
  const { files, count, inferred, columns, isDocumentPerFile } = samples;
  const [entered, setEntered] = useState({
    name: isDocumentPerFile ? 'documents' : (files[0]?.name.replace(/(?<=.)\.\w+$/, '') ?? ''),
    namePointer: samples.namePointer,
    text: samples.text,
    label: 'label',
    choices: '',
    way: 'adjudicate',
  });
  const bind = (name: keyof typeof entered) => ({
    value: entered[name],
    onChange: (value: unknown) => setEntered((old) => ({ ...old, [name]: inputText(value) })),
  });

  const create = useSubmission(async () => {
    const form = inferred.form();
    const settings = settingsFor(entered.way, form ? fillForm(form) : {});
    const schema = await inferred.submit<Schema>({
      ...settings,
      name: entered.name,
      text: schemaText(entered),
      columns,
    });
    toastNotes(schema.data);
    onCreated(schema, entered.namePointer);
  });

  return (
    <>
      <Panel title={tr(t`The schema`)}>
        <div class="stack panel-body">
          <p class="muted">
            {tr(
              t`Samples read: ${formatCount(count)}. Each meets this schema, which you can change now or later.`,
            )}
          </p>
          <div class="field-grid">
            <Control field={{ name: 'name', prompt: tr(t`Name`), required: true }} {...bind('name')} />
            {!isDocumentPerFile && (
              <Control
                field={{ name: 'namePointer', prompt: tr(t`Where a record has its name`) }}
                hint={tr(t`Empty means /name. A record without one is given a name.`)}
                {...bind('namePointer')}
              />
            )}
          </div>
          <JsonInput label={tr(t`JSON Schema`)} text={entered.text} onChange={bind('text').onChange} />
        </div>
      </Panel>
      <Panel title={tr(t`The work`)}>
        <div class="stack panel-body">
          <div class="field-grid">
            <Control
              field={{ name: 'choices', prompt: tr(t`Labels for the editors to choose from`) }}
              hint={tr(t`Separate them with commas. Leave this empty if the editors only correct the data.`)}
              {...bind('choices')}
            />
            {entered.choices !== '' && (
              <Control
                field={{ name: 'label', prompt: tr(t`The field that gets the label`) }}
                hint={tr(t`It is added to the schema, and every final must have it.`)}
                {...bind('label')}
              />
            )}
          </div>
          <ExplainedChoices
            legend={t`How the editors' work is reviewed`}
            choices={waysToReview}
            {...bind('way')}
          />
        </div>
      </Panel>
      <FormError error={create.error} />
      <div class="row">
        <Button kind="primary" busy={create.isBusy} onClick={() => create.run()}>
          {tr(t`Add the schema and import`)}
        </Button>
        <Button kind="quiet" onClick={onBack}>
          {tr(t`Choose other files`)}
        </Button>
      </div>
    </>
  );
}
