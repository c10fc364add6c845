import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Change } from '../../../../../json/diff.ts';
import { parse } from '../../../../../json/parse.ts';
import type { Resource } from '../../../../core/index.ts';
import type { Named } from '../../../../resources.ts';
import { Changes } from '../../../components/editor/index.ts';
import { asList, asMap } from '../../../components/editor/schema/keywords.ts';
import { Badge, Button, Loaded } from '../../../components/index.ts';
import { useAsyncAction } from '../../../hooks/use-action.ts';
import type { Load } from '../../../hooks/use-load.ts';
import { t, tr } from '../../../language.ts';

const kinds = {
  added: { name: t`Added`, tone: 'success' },
  removed: { name: t`Removed`, tone: 'danger' },
  changed: { name: t`Changed`, tone: 'accent' },
} as const;

export interface ReleaseDiff {
  against?: string;
  documents: (Named & { status: keyof typeof kinds; formerName?: string })[];
}

type DiffPage = Resource<ReleaseDiff>;

/** Reads a document's changes from the page's source text, so that numbers keep their digits. */
const changesIn = (page: DiffPage, index: number) =>
  asList(parse(page.source(`/documents/${index}/changes`) ?? '[]')).map(
    (change) => Object.fromEntries(asMap(change)) as unknown as Change,
  );

function DocumentRows({ page }: { page: DiffPage }) {
  const rows = useMemo(
    () => page.data.documents.map((document, index) => ({ ...document, changes: changesIn(page, index) })),
    [page],
  );
  return (
    <>
      {rows.map(({ id, name, status, formerName, changes }) => (
        <li key={id}>
          <div class="row">
            <Badge tone={kinds[status].tone}>{tr(kinds[status].name)}</Badge>
            <strong>{name}</strong>
            {formerName !== undefined && <span class="hint">{tr(t`It was called ${formerName}.`)}</span>}
          </div>
          {changes.length > 0 && <Changes changes={changes} />}
        </li>
      ))}
    </>
  );
}

function Pages({ first, empty }: { first: DiffPage; empty: ComponentChildren }) {
  const [further, setFurther] = useState<DiffPage[]>([]);
  const pages = [first, ...further];
  const last = further.at(-1) ?? first;
  const more = useAsyncAction(async () => setFurther([...further, await last.follow<ReleaseDiff>('next')]));
  const hasDocuments = pages.some(({ data }) => data.documents.length > 0);
  if (!hasDocuments && !last.has('next')) return <>{empty}</>;
  return (
    <>
      {hasDocuments && (
        <ul class="report-list differences">
          {pages.map((page) => (
            <DocumentRows page={page} />
          ))}
        </ul>
      )}
      {last.has('next') && (
        <div class="row">
          <Button busy={more.isBusy} onClick={() => more.run()}>
            {tr(t`Show more`)}
          </Button>
        </div>
      )}
    </>
  );
}

/** The documents that differ between two published states, each with its changed values. */
export function Differences({ load, empty }: { load: Load<DiffPage>; empty: ComponentChildren }) {
  return <Loaded load={load}>{(first) => <Pages key={first.text} {...{ first, empty }} />}</Loaded>;
}
