import { useMemo } from 'preact/hooks';
import type { Change } from '../../../../../json/diff.ts';
import { parse } from '../../../../../json/parse.ts';
import type { Json, JsonObject } from '../../../../../json/value.ts';
import type { Resource } from '../../../../core/index.ts';
import type { Revision } from '../../../../resources.ts';
import { textOf } from '../../../api/content.ts';
import { Changes, SourceField } from '../../../components/editor/index.ts';
import { Byline, EmptyState, Loaded, StatusBadge, Tabs } from '../../../components/index.ts';
import { useLoad } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';
import { editAddress, fullName } from '../../../routing/addresses.ts';
import { route, setQuery } from '../../../routing/router.ts';
import type { OpenedDocument } from '../open-document.ts';
import { Blame } from './blame.tsx';

interface RevisionProps {
  opened: OpenedDocument;
  revision: Resource<Revision>;
  /** The revisions offered for comparison. */
  others: readonly Revision[];
}

export function RevisionView({ opened, revision, others }: RevisionProps) {
  const { data } = revision;
  const text = useMemo(() => textOf(revision), [revision]);
  const content = useMemo(() => parse(text), [text]);
  const tabs = [
    { id: 'changes', label: tr(t`Changes`) },
    { id: 'blame', label: tr(t`Who set what`) },
    { id: 'content', label: tr(t`Content`) },
  ];
  const shown = tabs.find(({ id }) => id === route.value.query.get('show'))?.id ?? 'changes';
  const writable = opened.lines.map((line) => line.data).filter(({ name }) => revision.form(`save:${name}`));
  const line = writable.find(({ name }) => name === data.role) ?? writable[0];
  const merged = others.filter(({ id }) => data.merged.includes(id)).map(fullName);

  return (
    <section class="card stack revision" aria-label={fullName(data)}>
      <div class="revision-head">
        <div>
          <div class="row">
            <h2>{fullName(data)}</h2>
            {data.final && <StatusBadge status="final" />}
          </div>
          <Byline author={data.author} at={data.created} />
        </div>
        {line && (
          <a class="button" href={editAddress(line, data.id)}>
            {tr(line.name === data.role ? t`Start again from here` : t`Start from here as ${line.name}`)}
          </a>
        )}
      </div>
      {data.message && <p dir="auto">{data.message}</p>}
      {merged.length > 0 && <p class="hint">{tr(t`Merged: ${merged.join(', ')}`)}</p>}
      <Tabs
        label={tr(t`About this revision`)}
        tabs={tabs}
        selected={shown}
        onSelect={(show) => setQuery({ revision: data.id, show })}
      >
        {shown === 'changes' && <RevisionDiff {...{ revision, others, content }} />}
        {shown === 'blame' && <Blame documentPath={opened.documentPath} {...{ revision, content }} />}
        {shown === 'content' && <SourceField readOnly label={tr(t`Content as JSON`)} text={text} />}
      </Tabs>
    </section>
  );
}

/** The changes in a diff resource, parsed from its source text so that numbers keep every digit. */
const changesIn = (diff: Resource<unknown>) =>
  (parse(diff.source('/changes') ?? '[]') as JsonObject[]).map(
    (change) => Object.fromEntries(change) as unknown as Change,
  );

function RevisionDiff({ revision, others, content }: Omit<RevisionProps, 'opened'> & { content: Json }) {
  const { id, parent } = revision.data;
  const against = route.value.query.get('against') ?? undefined;
  const load = useLoad(
    async (signal) => changesIn(await revision.follow('diff', { variables: { against } }).get({ signal })),
    [id, against],
  );
  const choices = others.filter((other) => other.id !== id);

  return (
    <div class="stack">
      <label class="row">
        {tr(t`Compared with`)}
        <select
          class="input"
          value={against ?? ''}
          onChange={(event) => setQuery({ revision: id, against: event.currentTarget.value })}
        >
          <option value="">{tr(t`The revision that it started from`)}</option>
          {against && !choices.some((other) => other.id === against) && (
            <option value={against}>{tr(t`A revision on another page`)}</option>
          )}
          {choices.map((other) => (
            <option value={other.id}>{fullName(other)}</option>
          ))}
        </select>
      </label>
      {parent === null && against === undefined ? (
        <EmptyState title={tr(t`The document began here`)}>
          {tr(t`Choose a revision to compare it with.`)}
        </EmptyState>
      ) : (
        <Loaded load={load}>{(changes) => <Changes {...{ changes, content }} />}</Loaded>
      )}
    </div>
  );
}
