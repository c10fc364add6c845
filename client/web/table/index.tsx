import type { Resource } from '../../core/index.ts';
import { t, tr } from '../language.ts';
import { FilterBox, Page, Paged, statuses, useList } from '../parts/index.ts';
import { address, currentQuery, setQuery } from '../router.ts';
import type { DocumentData, SchemaData } from '../shapes.ts';
import { Empty } from '../ui/index.ts';
import { Chooser } from './chooser.tsx';
import { Grid } from './grid.tsx';
import { useColumns } from './use-columns.ts';
import './table.css';

/** A menu whose choice is kept in the address under `name`. */
function Menu({ name, label, options }: { name: string; label: string; options: string[][] }) {
  return (
    <select
      class="input"
      aria-label={label}
      value={currentQuery()[name] ?? ''}
      onChange={(event) => setQuery({ [name]: event.currentTarget.value })}
    >
      {options.map(([value, words]) => (
        <option value={value}>{words}</option>
      ))}
    </select>
  );
}

export function Table({ schema }: { schema: Resource<SchemaData> }) {
  const { name, roles } = schema.data;
  const { q = '', status, role, sort } = currentQuery();
  const list = useList<DocumentData>(schema, 'documents', { q, status, sort });
  const columns = useColumns(schema);

  const adding = list.value?.form() && (
    <a class="button" href={address(['manage', 'schemas', name, 'documents'])}>
      {tr(t`Add a document`)}
    </a>
  );
  const empty =
    q || status ? (
      <Empty icon="search" title={tr(t`Nothing matches`)}>
        {tr(t`Try a shorter part of the name, or another status.`)}
      </Empty>
    ) : (
      <Empty title={tr(t`No documents yet`)} action={adding}>
        {tr(adding ? t`Add one, or import many from files.` : t`Ask an administrator to add some.`)}
      </Empty>
    );

  return (
    <Page
      title={tr(t`Table`)}
      trail={[
        { name: tr(t`Documents`), href: address(['browse']) },
        { name, href: address(['browse', name]) },
      ]}
      actions={<Chooser {...columns} />}
    >
      <div class="panel">
        <div class="row sheet-tools">
          <FilterBox label={tr(t`Filter documents`)} value={q} onChange={(typed) => setQuery({ q: typed })} />
          <Menu
            name="status"
            label={tr(t`Status`)}
            options={[
              ['', tr(t`Any status`)],
              ...Object.entries(statuses).map(([value, each]) => [value, tr(each.name)]),
            ]}
          />
          <Menu
            name="sort"
            label={tr(t`Order`)}
            options={[
              ['', tr(t`A to Z`)],
              ['-name', tr(t`Z to A`)],
              ['-time', tr(t`Newest first`)],
              ['time', tr(t`Oldest first`)],
            ]}
          />
          <Menu
            name="role"
            label={tr(t`Line`)}
            options={[['', tr(t`My own line`)], ...roles.map((each) => [each, each])]}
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
