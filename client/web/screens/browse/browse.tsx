import type { Resource } from '../../../core/index.ts';
import type { Document, Line, Schema } from '../../../resources.ts';
import { useApi } from '../../api/client.ts';
import { Loaded, Page } from '../../components/index.ts';
import { type Load, useLoad } from '../../hooks/use-load.ts';
import { t, tr } from '../../language.ts';
import { editAddress, preferring } from '../../routing/addresses.ts';
import { address } from '../../routing/router.ts';
import { OnlyForTeam } from '../published/only-for-team.tsx';
import { DocumentColumn, RevisionColumn, RoleColumn, SchemaColumn } from './columns.tsx';
import './browse.css';

const query = { view: 'summary' };

/** Loads the summary of the item called `name` in the collection that `owner` links to as `rel`. */
function useSelected<T>(owner: Resource<unknown> | undefined, rel: string, name: string | undefined) {
  return useLoad(
    async (signal) => {
      if (!owner || name === undefined) return undefined;
      return owner.follow(rel).follow<T>('find', { variables: { name }, query }).get({ signal });
    },
    [owner, name],
  ) as Load<Resource<T>>;
}

function Prompt({ children }: { children: string }) {
  return <p class="column prompt">{children}</p>;
}

/**
 * The browse screen: columns of schemas, documents, roles and revisions. Selecting in one column fills the
 * next.
 */
export function Browse({ path }: { path: string[] }) {
  const [schemaName, documentName, role] = path;
  const schema = useSelected<Schema>(useApi().root, 'schemas', schemaName);
  const document = useSelected<Document>(schema.value, 'documents', documentName);
  const line = useSelected<Line>(document.value, 'lines', role);

  const breadcrumbs = path.map((_, depth) => ({
    name: path[depth - 1] ?? tr(t`Documents`),
    href: address(['browse', ...path.slice(0, depth)]),
  }));
  const actions = schemaName && (
    <>
      <a class="button" href={address(['table', schemaName])}>
        {tr(t`Show as a table`)}
      </a>
      {documentName && (
        <a
          class="button primary"
          href={preferring('review', editAddress({ schema: schemaName, document: documentName, role }))}
        >
          {tr(t`Open the document`)}
        </a>
      )}
    </>
  );

  return (
    <div class="browse">
      <Page title={path.at(-1) ?? tr(t`Documents`)} breadcrumbs={breadcrumbs} actions={actions}>
        <div class="columns">
          <SchemaColumn selected={schema.value} />
          {schemaName === undefined ? (
            <Prompt>{tr(t`Choose a schema to see its documents.`)}</Prompt>
          ) : (
            <Loaded load={schema}>
              {(owner) => (
                <OnlyForTeam schema={owner}>
                  <DocumentColumn schema={owner} selected={document.value} />
                </OnlyForTeam>
              )}
            </Loaded>
          )}
          {schema.value &&
            (documentName === undefined ? (
              <Prompt>{tr(t`Choose a document to see who works on it.`)}</Prompt>
            ) : (
              <Loaded load={document}>
                {(owner) => <RoleColumn document={owner} selected={line.value} />}
              </Loaded>
            ))}
          {document.value &&
            (role === undefined ? (
              <Prompt>{tr(t`Choose a role to see its revisions.`)}</Prompt>
            ) : (
              <Loaded load={line}>{(owner) => <RevisionColumn line={owner} />}</Loaded>
            ))}
        </div>
      </Page>
    </div>
  );
}
