import type { Resource } from '../../../core/index.ts';
import type { Document, Line, Revision, Schema } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import {
  Byline,
  ChoiceFilter,
  DocumentMetadata,
  EmptyState,
  NameFilter,
  queryParam,
  SchemaMetadata,
  StatusBadge,
  StatusFilter,
  statusOf,
  useList,
} from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { editAddress, stableName } from '../../routing/addresses.ts';
import { address, currentQuery } from '../../routing/router.ts';
import { Column } from './column.tsx';

/**
 * The address for a selection. It keeps the filters of that column and those to its left, and clears the
 * rest.
 */
function browse(...path: string[]): string {
  const { schemas, documents, status, roles } = currentQuery();
  const filters = [{ schemas }, { documents, status }, { roles }].slice(0, path.length);
  return address(['browse', ...path], Object.fromEntries(filters.flatMap((each) => Object.entries(each))));
}

const manageLink = (label: string, ...path: string[]) => (
  <a class="button" href={address(['manage', 'schemas', ...path])}>
    {label}
  </a>
);

export function SchemaColumn({ selected }: { selected?: Resource<Schema> }) {
  const q = queryParam('schemas');
  const list = useList<Schema>(useApi().root, 'schemas', { q, sort: 'natural' });
  const canAdd = list.value?.form() !== undefined;
  return (
    <Column
      {...{ list, selected }}
      title={tr(t`Schema`)}
      filters={<NameFilter name="schemas" label={tr(t`Filter schemas`)} />}
      isFiltered={q !== ''}
      empty={
        <EmptyState title={tr(t`No schemas yet`)} action={canAdd && manageLink(tr(t`Add a schema`))}>
          {tr(
            canAdd
              ? t`A schema says what its documents hold.`
              : t`Ask an administrator to assign you a role.`,
          )}
        </EmptyState>
      }
      href={({ name }) => browse(name)}
    >
      {(schema) => <SchemaMetadata {...schema} />}
    </Column>
  );
}

export function DocumentColumn({
  schema,
  selected,
}: {
  schema: Resource<Schema>;
  selected?: Resource<Document>;
}) {
  const [q, status] = [queryParam('documents'), queryParam('status')];
  const list = useList<Document>(schema, 'documents', { q, status, sort: 'natural' });
  const canAdd = list.value?.form() !== undefined;
  return (
    <Column
      {...{ list, selected }}
      title={tr(t`Document`)}
      filters={
        <>
          <NameFilter name="documents" label={tr(t`Filter documents`)} />
          <StatusFilter />
        </>
      }
      isFiltered={q + status !== ''}
      empty={
        <EmptyState
          title={tr(t`No documents yet`)}
          action={canAdd && manageLink(tr(t`Add documents`), schema.data.name, 'files')}
        >
          {tr(canAdd ? t`Import some files to start.` : t`Ask an administrator to add some.`)}
        </EmptyState>
      }
      href={({ name }) => browse(schema.data.name, name)}
    >
      {(document) => <DocumentMetadata {...document} />}
    </Column>
  );
}

export function RoleColumn({
  document,
  selected,
}: {
  document: Resource<Document>;
  selected?: Resource<Line>;
}) {
  const q = queryParam('roles');
  const list = useList<Line>(document, 'lines', { q });
  return (
    <Column
      {...{ list, selected }}
      title={tr(t`Role`)}
      filters={<NameFilter name="roles" label={tr(t`Filter roles`)} />}
      isFiltered={q !== ''}
      empty={
        <EmptyState title={tr(t`No roles`)}>{tr(t`Ask an administrator to assign you a role.`)}</EmptyState>
      }
      href={(line) => browse(line.schema, line.document, line.name)}
    >
      {(line) => (
        <>
          <StatusBadge status={statusOf(line)} />
          {line.number > 0 ? (
            <Byline author={line.author} at={line.updated} />
          ) : (
            <span class="byline">{tr(t`No saves yet`)}</span>
          )}
        </>
      )}
    </Column>
  );
}

export function RevisionColumn({ line }: { line: Resource<Line> }) {
  const { me } = useApi();
  const show = queryParam('revisions');
  const list = useList<Revision>(line, 'revisions', {
    sort: '-name',
    author: show === 'mine' ? me.data.id : undefined,
    final: show === 'final' ? 'true' : undefined,
  });
  const choices = [
    ['', tr(t`All revisions`)],
    ['mine', tr(t`Saved by me`)],
    ['final', tr(t`Only the final`)],
  ] as const;
  return (
    <Column
      list={list}
      title={tr(t`Revision`)}
      filters={<ChoiceFilter name="revisions" label={tr(t`Filter revisions`)} choices={choices} />}
      isFiltered={show !== ''}
      empty={null}
      href={(revision) => editAddress({ ...line.data, role: line.data.name }, stableName(revision))}
    >
      {({ final, message, author, created }) => (
        <>
          {final && <StatusBadge status="final" />}
          {message && <span class="hint message">{message}</span>}
          <Byline author={author} at={created} />
        </>
      )}
    </Column>
  );
}
