import type { Resource } from '../../../core/index.ts';
import type { Document, Line, Schema } from '../../../resources.ts';
import { editAddress } from '../../routing/addresses.ts';
import { useApi } from '../../api/client.ts';
import { t, tr } from '../../language.ts';
import { type Load, useLoad } from '../../hooks/use-load.ts';
import { Loaded, Page } from '../../components/index.ts';
import { address } from '../../routing/router.ts';
import { Documents, Revisions, Roles, Schemas } from './columns.tsx';
import './browse.css';

const query = { view: 'summary' };

/** The item of this name in one of its owner's lists, without its content. */
function useChosen<T>(owner: Resource<unknown> | undefined, rel: string, name: string | undefined) {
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

/** Schema, then document, then role, then revision. Each list appears once the last is chosen. */
export function Pick({ path }: { path: string[] }) {
  const [schemaName, documentName, role] = path;
  const schema = useChosen<Schema>(useApi().root, 'schemas', schemaName);
  const document = useChosen<Document>(schema.value, 'documents', documentName);
  const line = useChosen<Line>(document.value, 'lines', role);

  const trail = path.map((_, depth) => ({
    name: path[depth - 1] ?? tr(t`Documents`),
    href: address(['browse', ...path.slice(0, depth)]),
  }));
  const actions = schemaName && (
    <>
      <a class="button" href={address(['table', schemaName])}>
        {tr(t`Show as a table`)}
      </a>
      {documentName && (
        <a class="button primary" href={editAddress({ schema: schemaName, document: documentName, role })}>
          {tr(t`Open the document`)}
        </a>
      )}
    </>
  );

  return (
    <div class="pick">
      <Page title={path.at(-1) ?? tr(t`Documents`)} trail={trail} actions={actions}>
        <div class="columns">
          <Schemas chosen={schema.value} />
          {schemaName === undefined ? (
            <Prompt>{tr(t`Choose a schema to see its documents.`)}</Prompt>
          ) : (
            <Loaded load={schema}>{(owner) => <Documents schema={owner} chosen={document.value} />}</Loaded>
          )}
          {schema.value &&
            (documentName === undefined ? (
              <Prompt>{tr(t`Choose a document to see who works on it.`)}</Prompt>
            ) : (
              <Loaded load={document}>{(owner) => <Roles document={owner} chosen={line.value} />}</Loaded>
            ))}
          {document.value &&
            (role === undefined ? (
              <Prompt>{tr(t`Choose a role to see its revisions.`)}</Prompt>
            ) : (
              <Loaded load={line}>{(owner) => <Revisions line={owner} />}</Loaded>
            ))}
        </div>
      </Page>
    </div>
  );
}
