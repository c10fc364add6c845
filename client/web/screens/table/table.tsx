import type { Resource } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { ChoiceFilter, EmptyState, NameFilter, Page, Paged, StatusFilter } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { address, currentQuery } from '../../routing/router.ts';
import { BulkActions } from './bulk-actions.tsx';
import { ColumnChooser } from './column-chooser.tsx';
import { currentConditions } from './conditions.ts';
import { ContentFilter } from './content-filter.tsx';
import { Grid } from './grid.tsx';
import { useColumns } from './use-columns.ts';
import { useRows } from './use-rows.ts';
import { useSelection } from './use-selection.ts';
import './table.css';

/** The table screen: a schema's documents as rows, with chosen fields as editable columns. */
export function Table({ schema }: { schema: Resource<Schema> }) {
  const { name, roles } = schema.data;
  // Every line is an administrator's own, so their table starts with the first role's.
  const isManaged = Boolean(schema.form('settings'));
  const { q, status, limit, sort = 'natural', role = isManaged ? roles[0] : undefined } = currentQuery();
  const where = currentConditions().map((parts) => parts.join(' '));
  const columns = useColumns(schema);
  const pointers = columns.chosen.map(({ pointer }) => pointer);
  const { list, rows } = useRows(schema, pointers, {
    q,
    status,
    sort,
    limit,
    where,
    ...(role ? { role } : { own: true }),
  });
  const selection = useSelection(rows);
  const fields = new Map([...columns.chosen, ...columns.available].map((column) => [column.pointer, column]));
  const lines = roles.map((each, index) => [isManaged && index === 0 ? '' : each, each] as const);

  const addLink = list.value?.form() && (
    <a class="button" href={address(['manage', 'schemas', name, 'documents'])}>
      {tr(t`Add a document`)}
    </a>
  );
  const empty =
    q || status || where.length > 0 || currentQuery().role ? (
      <EmptyState icon="search" title={tr(t`Nothing matches`)}>
        {tr(q || status ? t`Try a shorter part of the name, or another status.` : t`Try fewer filters.`)}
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
              ...(sort.includes('/') ? [[sort, tr(t`By a field`)] as const] : []),
            ]}
          />
          <ChoiceFilter
            name="role"
            label={tr(t`Line`)}
            choices={isManaged ? lines : [['', tr(t`My own line`)], ...lines]}
          />
          <ChoiceFilter
            name="limit"
            label={tr(t`Rows on a page`)}
            choices={[
              ['', tr(t`Short pages`)],
              ...['100', '500'].map((count) => [count, tr(t`${count} rows`)] as const),
            ]}
          />
        </div>
        <ContentFilter columns={[...fields.values()]} />
        <BulkActions {...{ schema, selection }} canAssign={isManaged} onChanged={list.reload} />
        <Paged list={list} empty={empty}>
          {() => <Grid {...{ rows, selection }} columns={columns.chosen} onChanged={list.reload} />}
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
