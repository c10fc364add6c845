import { useState } from 'preact/hooks';
import type { Resource } from '../../../../core/index.ts';
import { useLiveUpdates } from '../../../api/live-updates.ts';
import { FormButton } from '../../../components/forms/forms.tsx';
import {
  Badge,
  Button,
  Byline,
  Dialog,
  EmptyState,
  Paged,
  toast,
  useList,
} from '../../../components/index.ts';
import { Panel } from '../../../components/panel.tsx';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { ExportLink } from '../../published/export-link.tsx';
import { publishedAddress, type Release } from '../../published/published-data.ts';
import type { TabProps } from '../schema/schema-detail.ts';
import { Differences, type ReleaseDiff } from './differences.tsx';

const useDiff = (owner: Resource<unknown>) =>
  useLoad((signal) => owner.follow<ReleaseDiff>('diff').get({ signal }), [owner], { keep: true });

function NextRelease({
  releases,
  schema,
  onMade,
}: {
  releases: Resource;
  schema: string;
  onMade: () => void;
}) {
  const diff = useDiff(releases);
  useLiveUpdates(diff.reload, { schema });
  const against = diff.value?.data.against;
  const tools = (
    <>
      <a class="button quiet" href={publishedAddress(schema)}>
        {tr(t`Published now`)}
      </a>
      <FormButton
        owner={releases}
        form={releases.form()}
        kind="primary"
        onDone={({ data }) => {
          toast(tr(t`The release ${data.name} was made.`));
          onMade();
        }}
      >
        {tr(t`A release holds all that is published at this moment, and never changes.`)}
      </FormButton>
    </>
  );
  const empty = (
    <p class="muted">
      {tr(
        against === undefined ? t`A document is published when it gets its final.` : t`Nothing has changed.`,
      )}
    </p>
  );
  return (
    <Panel title={tr(t`What a new release would change`)} tools={tools}>
      <div class="stack panel-body">
        {against !== undefined && <p class="hint">{tr(t`Compared with ${against}, which is in use.`)}</p>}
        <Differences load={diff} empty={empty} />
      </div>
    </Panel>
  );
}

function ReleaseChanges({ release, onClose }: { release: Resource<Release>; onClose: () => void }) {
  const diff = useDiff(release);
  const against = diff.value?.data.against;
  return (
    <Dialog wide title={tr(t`Release ${release.data.name}`)} onClose={onClose}>
      {against !== undefined && <h3>{tr(t`Changes since ${against}`)}</h3>}
      <Differences load={diff} empty={<EmptyState icon="check" title={tr(t`No changes`)} />} />
    </Dialog>
  );
}

function ReleaseRow({ release, onChange }: { release: Resource<Release>; onChange: () => void }) {
  const { name, schema, message, current, author, created } = release.data;
  // A summary has no forms.
  const whole = useLoad((signal) => release.refresh({ signal }), [release], { keep: true }).value;
  const [showsChanges, setShowsChanges] = useState(false);
  return (
    <li class="collection-item">
      <div class="row collection-item-summary">
        <strong>
          <a href={publishedAddress(schema, name)}>{name}</a>
        </strong>
        {current && <Badge tone="success">{tr(t`In use`)}</Badge>}
        <span class="muted">{message}</span>
        <Byline author={author} at={created} />
      </div>
      <div class="row collection-item-actions">
        <FormButton
          owner={release}
          form={whole?.form('make-current')}
          kind="quiet"
          label={tr(t`Put in use`)}
          title={name}
          onDone={() => {
            toast(tr(t`${name} is now in use.`));
            onChange();
          }}
        >
          {tr(t`Applications that follow the current release get this one. No document changes.`)}
        </FormButton>
        <Button kind="quiet" aria-haspopup="dialog" onClick={() => setShowsChanges(true)}>
          {tr(t`Changes`)}
        </Button>
        <ExportLink owner={release} />
      </div>
      {showsChanges && <ReleaseChanges release={release} onClose={() => setShowsChanges(false)} />}
    </li>
  );
}

export function Releases({ schema }: TabProps) {
  const list = useList<Release>(schema, 'releases', { sort: '-time' });
  const empty = (
    <EmptyState title={tr(t`No releases yet`)}>
      {tr(t`A release gives applications a set of finals that stays as it is, and that you can go back to.`)}
    </EmptyState>
  );
  return (
    <>
      {list.value && <NextRelease releases={list.value} schema={schema.data.name} onMade={list.reload} />}
      <Panel title={tr(t`Releases`)}>
        <Paged list={list} empty={empty}>
          {(items) => (
            <ul class="rows">
              {items.map((release) => (
                <ReleaseRow key={release.data.id} release={release} onChange={list.reload} />
              ))}
            </ul>
          )}
        </Paged>
      </Panel>
    </>
  );
}
