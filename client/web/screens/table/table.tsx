import type { Resource } from '../../../core/index.ts';
import type { Document, Schema } from '../../../resources.ts';
import {
  ChoiceFilter,
  EmptyState,
  NameFilter,
  Page,
  Paged,
  StatusFilter,
  useList,
} from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { address, currentQuery } from '../../routing/router.ts';
import { ColumnChooser } from './column-chooser.tsx';
import { Grid } from './grid.tsx';
import { useColumns } from './use-columns.ts';
import './table.css';

/** The table screen: a schema's documents as rows, with chosen fields as editable columns. */
export function Table({ schema }: { schema: Resource<Schema> }) {
  const { name, roles } = schema.data;
  const { q, status, role, sort = 'natural' } = currentQuery();
  const list = useList<Document>(schema, 'documents', { q, status, sort });
  const columns = useColumns(schema);

  const addLink = list.value?.form() && (
    <a class="button" href={address(['manage', 'schemas', name, 'documents'])}>
      {tr(t`Add a document`)}
    </a>
  );
  const empty =
    q || status ? (
      <EmptyState icon="search" title={tr(t`Nothing matches`)}>
        {tr(t`Try a shorter part of the name, or another status.`)}
      </EmptyState>
    ) : (
      <EmptyState title={tr(t`No documents yet`)} action={addLink}>
        {tr(addLink ? t`Add one, or import many from files.` : t`Ask an administrator to add some.`)}
      </EmptyState>
    );

  return (
    <Page
      title={tr(t`Table`)}
      breadcrumbs={[
        { name: tr(t`Documents`), href: address(['browse']) },
        { name, href: address(['browse', name]) },
      ]}
      actions={<ColumnChooser {...columns} />}
    >
      <div class="panel">
        <div class="row sheet-tools">
          <NameFilter name="q" label={tr(t`Filter documents`)} />
          <StatusFilter />
          <ChoiceFilter
            name="sort"
            label={tr(t`Order`)}
            choices={[
              ['', tr(t`A to Z`)],
              ['-natural', tr(t`Z to A`)],
              ['-time', tr(t`Newest first`)],
              ['time', tr(t`Oldest first`)],
            ]}
          />
          <ChoiceFilter
            name="role"
            label={tr(t`Line`)}
            choices={[['', tr(t`My own line`)], ...roles.map((each) => [each, each] as const)]}
          />
        </div>
        <Paged list={list} empty={empty}>
          {(documents) => <Grid documents={documents} columns={columns.chosen} role={role} />}
        </Paged>
      </div>
      <p class="hint">
        {tr(
          t`Choose a value to edit it. Enter saves it as a new revision of that line, Escape cancels, and the arrow keys move.`,
        )}
      </p>
    </Page>
  );
}
