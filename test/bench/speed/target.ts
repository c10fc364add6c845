import { addProject } from '../kit/project.ts';
import type { Server } from '../kit/servers.ts';

/** Where a running server takes each job. */
export interface Target {
  pid: number;
  reads: string[];
  pages: string[];
  /** A run uses up one for each connection, since a save that its end cuts off may still land. */
  saves: string[];
  headers: Record<string, string>;
}

const pageSize = 25;

/** Loads the documents, and finds the three jobs as an ordinary editor would. */
export async function loadTarget(
  ...project: [Server, number, Parameters<typeof addProject>[2]?]
): Promise<Target> {
  const { editor, lines } = await addProject(...project);
  const pages: string[] = [];
  const list = editor
    .follow('revisions')
    .follow('search', { variables: { limit: pageSize, view: 'detail' } });
  for await (const page of list.pages()) if (page.embedded('item').length === pageSize) pages.push(page.url);
  return {
    pid: project[0].pid,
    reads: lines.map(({ revision }) => revision),
    pages,
    saves: lines.map(({ content }) => content),
    headers: editor.headers,
  };
}

/** A target as the race reads it. */
export const raceFileOf = ({ reads, pages, saves, headers }: Target): string =>
  JSON.stringify({ read: reads, page: pages, saves, key: '', headers });
