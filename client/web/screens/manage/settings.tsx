import { useState } from 'preact/hooks';
import type { Field, Resource, Values } from '../../../core/index.ts';
import { useApi } from '../../api/client.ts';
import { Control, inputText } from '../../components/forms/controls.tsx';
import { errorDetailsOf, FormError } from '../../components/forms/form-error.tsx';
import { FormButton } from '../../components/forms/forms.tsx';
import { Button, Loaded, toast } from '../../components/index.ts';
import { Panel } from '../../components/panel.tsx';
import { useSubmission } from '../../hooks/use-action.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { languages, t, tr } from '../../language.ts';
import { loadUserPreferences } from '../../shell/preferences.ts';

/** The label of a setting's value: a language's name for its tag, and otherwise the value itself. */
const optionLabel = (value: unknown) =>
  Object.entries(languages).find(([tag]) => tag === value)?.[1].name ?? inputText(value);

function withOptionLabels({ options, ...field }: Field): Field {
  const inline = options?.inline?.map((value) => ({ value, prompt: optionLabel(value) }));
  return { ...field, options: options && { ...options, inline } };
}

function SettingsForm(props: { settings: Resource; defaults: Values; onSaved: () => void }) {
  const { settings, defaults, onSaved } = props;
  const [draft, setDraft] = useState<{ of: Resource; changes: Values }>();
  const changes = draft?.of === settings ? draft.changes : {};
  // Patch only the changed settings. Submitting the form would store every displayed default as an explicit
  // value.
  const saving = useSubmission(() => settings.patch(changes).then(onSaved));

  function onSubmit(event: Event) {
    event.preventDefault();
    saving.run();
  }

  return (
    <form class="stack panel-body" onSubmit={onSubmit}>
      <div class="field-grid">
        {settings
          .form()
          ?.properties.filter(({ type }) => type !== 'hidden')
          .map(({ name, ...field }) => (
            <Control
              field={withOptionLabels({ name, ...field })}
              value={changes[name] ?? settings.data[name]}
              hint={defaults[name] === '' ? undefined : tr(t`Default: ${optionLabel(defaults[name])}`)}
              isInvalid={errorDetailsOf(saving.error).some((detail) => detail.field === name)}
              onChange={(value) => setDraft({ of: settings, changes: { ...changes, [name]: value } })}
            />
          ))}
      </div>
      <FormError error={saving.error} />
      {settings.form() && (
        <div class="row">
          <Button kind="primary" type="submit" busy={saving.isBusy}>
            {tr(t`Save`)}
          </Button>
          <p class="hint">{tr(t`A field that is left empty goes back to its default.`)}</p>
        </div>
      )}
    </form>
  );
}

/** A panel of settings: the server's if `owner` is the root, or a user's preferences. */
export function Settings({ owner, title }: { owner: Resource<unknown>; title: string }) {
  const { me } = useApi();
  const load = useLoad(
    async (signal) => {
      const settings = await owner.follow('settings').get({ signal });
      return { settings, defaults: (await settings.follow('defaults').get({ signal })).data };
    },
    [owner.url],
  );

  function onSaved() {
    toast(tr(t`The settings were saved.`));
    load.reload();
    void loadUserPreferences(me);
  }

  const settings = load.value?.settings;
  const reset = settings && (
    <FormButton owner={settings} form={settings.form('reset')} kind="quiet" fields={[]} onDone={onSaved}>
      {tr(t`Every setting here goes back to its default.`)}
    </FormButton>
  );
  return (
    <Panel title={title} tools={reset}>
      <Loaded load={load}>{(value) => <SettingsForm {...value} onSaved={onSaved} />}</Loaded>
    </Panel>
  );
}

export function ServerSettings() {
  return <Settings owner={useApi().root} title={tr(t`Server settings`)} />;
}
