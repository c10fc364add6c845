import type { ComponentChildren } from 'preact';
import type { DocumentPath } from '../../routing/addresses.ts';

interface RowProps {
  documentPath: DocumentPath;
  href: string;
  children: ComponentChildren;
}

/** A row that links to a document, named with its schema and role. */
export function Row({ documentPath, href, children }: RowProps) {
  return (
    <li>
      <a href={href}>
        <strong>
          <bdi>{documentPath.document}</bdi>{' '}
          <span class="home-path">
            <bdi>{documentPath.schema}</bdi> · <bdi>{documentPath.role}</bdi>
          </span>
        </strong>
        {children}
      </a>
    </li>
  );
}
