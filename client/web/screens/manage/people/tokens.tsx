import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import type { Token } from '../../../../resources.ts';
import { CollectionPanel } from '../../../components/forms/collection-panel.tsx';
import { type ControlProps, inputText } from '../../../components/forms/controls.tsx';
import { AddButton, FormButton } from '../../../components/forms/forms.tsx';
import { SchemaInput } from '../../../components/forms/name-input.tsx';
import { Withdraw } from '../../../components/forms/withdrawal.tsx';
import { Badge, EmptyState, Field } from '../../../components/index.ts';
import { SecretDialog } from '../../../components/secret-dialog.tsx';
import { currentLanguage, t, tr } from '../../../language.ts';

const hour = 3600;
const lifetimes = [
  ['', t`As long as the server allows`],
  [hour, t`An hour`],
  [24 * hour, t`A day`],
  [7 * 24 * hour, t`A week`],
  [30 * 24 * hour, t`30 days`],
] as const;

function Lifetime({ value, onChange }: ControlProps) {
  return (
    <Field label={tr(t`Valid for`)}>
      {(control) => (
        <select
          {...control}
          value={inputText(value)}
          onInput={(event) => onChange(event.currentTarget.value)}
        >
          {lifetimes.map(([seconds, name]) => (
            <option value={seconds}>{tr(name)}</option>
          ))}
        </select>
      )}
    </Field>
  );
}

const dateOf = (time: string) =>
  new Date(time).toLocaleString(currentLanguage(), { dateStyle: 'medium', timeStyle: 'short' });

export function Tokens({ user }: { user: Resource<unknown> }) {
  const [secret, setSecret] = useState<string>();
  return (
    <>
      <CollectionPanel<Token>
        title={tr(t`Tokens and sign-ins`)}
        owner={user}
        rel="tokens"
        filters={{ sort: '-time' }}
        empty={
          <EmptyState icon="lock" title={tr(t`No tokens`)}>
            {tr(t`Make one to let a program or an agent work without the password.`)}
          </EmptyState>
        }
        addButton={(list, reload) => (
          <AddButton<Token>
            list={list}
            kind="plain"
            submitLabel={tr(t`Make`)}
            fields={['name', 'lifetime', 'schema', 'readOnly']}
            controls={{ lifetime: Lifetime, schema: SchemaInput }}
            hints={{ schema: tr(t`Leave it empty for all schemas.`) }}
            onDone={({ data }) => {
              setSecret(data.token);
              reload();
            }}
          />
        )}
        actions={(token, reload) => (
          <>
            <FormButton owner={token} form={token.form()} kind="quiet" onDone={reload} />
            <Withdraw resource={token} name={token.data.name} quiet onDone={reload}>
              {tr(
                token.data.current
                  ? t`This is your sign-in in this browser. Revoking it signs you out.`
                  : t`Whatever uses this token loses its access at once. This cannot be undone.`,
              )}
            </Withdraw>
          </>
        )}
      >
        {({ current, readOnly, schema, expires }) => (
          <>
            {current && <Badge tone="accent">{tr(t`This browser`)}</Badge>}
            {readOnly && <Badge icon="lock">{tr(t`Read-only`)}</Badge>}
            {schema && <Badge>{tr(t`Only ${schema}`)}</Badge>}
            <span class="byline">{tr(t`Until ${dateOf(expires)}`)}</span>
          </>
        )}
      </CollectionPanel>
      {secret && (
        <SecretDialog
          title={tr(t`Your new token`)}
          label={tr(t`Token`)}
          secret={secret}
          onClose={() => setSecret(undefined)}
        />
      )}
    </>
  );
}
