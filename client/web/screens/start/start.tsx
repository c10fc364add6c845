import { useState } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { FileButton, useFileDrop } from '../../components/forms/drop-zone.tsx';
import { FormError } from '../../components/forms/form-error.tsx';
import { Icon, Loaded, Page } from '../../components/index.ts';
import { useSubmission } from '../../hooks/use-action.ts';
import { useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { manageAddress } from '../manage/addresses.ts';
import { FirstImport } from './first-import.tsx';
import { Invite } from './invite.tsx';
import { inferFrom, type Samples } from './samples.ts';
import { SetUp } from './set-up.tsx';
import '../manage/manage.css';
import './start.css';

const steps = [t`Drop your files`, t`Check the schema, and choose how to review`, t`Invite people`];

function DropFiles({ onSamples }: { onSamples: (samples: Samples) => void }) {
  const { root } = useApi();
  const infer = useSubmission(async (files: File[]) => {
    if (files.length > 0) onSamples(await inferFrom(await root.follow('schemas'), files));
  });
  return (
    <>
      <div class="drop-zone" {...useFileDrop(infer.run)}>
        {infer.isBusy ? <span class="spinner" /> : <Icon name="upload" />}
        <strong>{tr(t`Drop the data that your team will work on`)}</strong>
        <p class="hint">{tr(t`A schema is inferred from it. Nothing is stored until you have seen that.`)}</p>
        <FileButton multiple onFiles={infer.run} />
      </div>
      <FormError error={infer.error} />
      <p>
        <a href={manageAddress('schemas')}>{tr(t`I have a JSON Schema already`)}</a>
      </p>
    </>
  );
}

interface Created {
  schema: Resource<Schema>;
  namePointer: string;
}

function Launch({ schema, ...rest }: Created & { samples: Samples }) {
  const { me } = useApi();
  const { name, decider } = schema.data;
  const load = useLoad(
    async (signal) => {
      // Only a role that is held brings work, also for an administrator.
      await schema.follow('assignments').submit({ user: me.data.name, role: decider }, { signal });
      return schema.follow('documents').get({ signal });
    },
    [schema],
  );
  return (
    <Loaded load={load}>
      {(documents) => (
        <>
          <Invite schema={schema} />
          <FirstImport schema={name} documents={documents} {...rest} />
        </>
      )}
    </Loaded>
  );
}

/** The one path from some files to a team at work. An empty store greets its administrator with it. */
export function Start() {
  const [samples, setSamples] = useState<Samples>();
  const [created, setCreated] = useState<Created>();
  const step = created ? 2 : samples ? 1 : 0;
  return (
    <div class="start">
      <Page title={tr(t`Start a project`)}>
        <ol class="steps">
          {steps.map((name, index) => (
            <li aria-current={index === step ? 'step' : undefined}>{tr(name)}</li>
          ))}
        </ol>
        {!samples && <DropFiles onSamples={setSamples} />}
        {samples && !created && (
          <SetUp
            samples={samples}
            onCreated={(schema, namePointer) => setCreated({ schema, namePointer })}
            onBack={() => setSamples(undefined)}
          />
        )}
        {samples && created && <Launch {...created} samples={samples} />}
      </Page>
    </div>
  );
}
