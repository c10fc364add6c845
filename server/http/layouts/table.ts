/** A resource's RFC 6570 template in each layout. `flat` fills in ids, and the other two fill in names. */
export interface Row {
  kind: string;
  flat: string;
  nested: string;
  grouped: string;
  /** Keeps the path unscrambled in the opaque layout, because people type it or put it in configuration. */
  plain?: boolean;
}

const rows: Row[] = [];

/** Adds a row. A collection's path ends in a slash, which `flat` drops. */
function at(kind: string, flat: string, nested = flat, grouped = nested): void {
  rows.push({ kind, flat: flat.replace(/(?<=.)\/(?=$|\{\?)/, ''), nested, grouped });
}

function plain(kind: string, path: string): void {
  rows.push({ kind, flat: path, nested: path, grouped: path, plain: true });
}

/** Adds a row one segment below each row of the parents, in every layout. */
function under(parents: string | string[], kind: string, step: string): void {
  const below = (path: string) => `${path.replace(/\/?(?:\{\?.*)?$/, '')}/${step}`;
  for (const parent of rows.filter((row) => [parents].flat().includes(row.kind))) {
    at(kind, below(parent.flat), below(parent.nested), below(parent.grouped));
  }
}

const nestedDocument = '/schemas/{schema}/documents/{document}';
const groupedDocument = '/documents/{schema}/{document}';
const flatLine = '/documents/{document}/roles/{role}';
const nestedLine = `${nestedDocument}/roles/{role}`;
const groupedLine = '/revisions/{schema}/{document}/{role}';

// A kind can have several rows. A link takes the first row that uses the most of its keys, and the others are still routed.
plain('root', '/');
at('schemas', '/schemas/');
at('schema', '/schemas/{schema}');
at('documents', '/documents/');
at('documents', '/schemas/{schema}/documents/', '/schemas/{schema}/documents/', '/documents/{schema}/');
at('document', '/documents/{document}', nestedDocument, groupedDocument);
under('document', 'lines', 'roles/');
at('line', flatLine, nestedLine, groupedLine);
at('revisions', '/revisions/');
at('revisions', '/schemas/{schema}/revisions/', '/schemas/{schema}/revisions/', '/revisions/{schema}/');
at(
  'revisions',
  '/documents/{document}/revisions/',
  `${nestedDocument}/revisions/`,
  '/revisions/{schema}/{document}/',
);
at(
  'revisions',
  '/documents/{document}/revisions/',
  `${nestedDocument}/revisions/`,
  `${groupedDocument}/revisions/`,
);
at('revisions', `${flatLine}/revisions/`, `${nestedLine}/revisions/`, `${groupedLine}/`);
under('line', 'line-content', 'content');
under('line', 'value', 'value{?pointer}');
under('line', 'merge', 'merge{?from}');
under('line', 'hit', 'hit');
under('line', 'next', 'next-{number}');
at('revision', '/revisions/{revision}', `${nestedLine}/revisions/{revision}`, `${groupedLine}/{revision}`);
at(
  'revision',
  '/revisions/{revision}',
  `${nestedDocument}/revisions/{revision}`,
  `${groupedDocument}/revisions/{revision}`,
);
at(
  'revision',
  `${flatLine}/revisions/{revision}`,
  `${nestedLine}/revisions/{revision}`,
  `${groupedLine}/{revision}`,
);
under('revision', 'revision-content', 'content');
under('revision', 'diff', 'diff{?against}');
under('revision', 'blame', 'blame');
under('document', 'document-content', 'content');
under('document', 'purge', 'purge');
under(['document', 'revision'], 'comments', 'comments/');
at('comments', '/comments/');
at('comment', '/comments/{comment}');

under('schema', 'schema-content', 'content');
under('schema', 'versions', 'versions/');
under('versions', 'version', '{version}');
under('version', 'version-content', 'content');
under('version', 'migration', 'migration');
under('schema', 'impact', 'impact');
under('schema', 'releases', 'releases/');
under('releases', 'release', '{release}');
under('schema', 'published', 'published/');
under('release', 'published', 'documents/');
under('published', 'published-document', '{document}');
under('published-document', 'published-content', 'content');
under('schema', 'published-changes', 'published-changes{?since,limit}');
under('schema', 'published-export', 'published-export{?view,where*}');
under('release', 'published-export', 'export{?view,where*}');
under('schema', 'published-diff', 'published-diff{?against}');
under('release', 'published-diff', 'diff{?against}');
under('schema', 'accept', 'accept');
under('schema', 'progress', 'progress');
under('schema', 'import', 'import');
under('schema', 'export', 'export{?role,view,unfinished,where*}');
under('schema', 'agreement', 'agreement{?roles,level}');
under('schema', 'disagreements', 'disagreements/');
under(['schema', 'document'], 'assignments', 'assignments/');
under('assignments', 'assignment', '{user},{role}');
under(['schema', 'document'], 'assignment', 'assignment{?user,role}');

at('inference', '/inference');
at('roles', '/roles/');
at('role', '/roles/{role}');
at('users', '/users/');
at('user', '/users/{user}');
under('user', 'tokens', 'tokens/');
under('tokens', 'token', '{token}');
under('user', 'work', 'work/');
at('me', '/me');
at('sign-in', '/sign-in');
at('single-sign-on', '/sign-in/provider');
plain('sign-in-callback', '/sign-in/callback');
at('invitations', '/invitations/');
under('schema', 'invitations', 'invitations/');
at('invitation', '/invitations/{invitation}');
plain('join', '/join');
at('settings', '/settings');
under('user', 'settings', 'preferences');
under('settings', 'defaults', 'defaults');
under('settings', 'setting', '{setting}');
at('search', '/search/{?q,schema,limit,keys}');
at('events', '/events/');
under('events', 'event', '{event}');
at('jobs', '/jobs/');
under('jobs', 'job', '{job}');
at('webhooks', '/webhooks/');
under('webhooks', 'webhook', '{webhook}');
under('webhook', 'deliveries', 'deliveries/');
under('deliveries', 'delivery', '{delivery}');
at('audit', '/audit/');

plain('guide', '/docs');
plain('relations', '/docs/relations');
plain('relation', '/docs/relations/{relation}');
plain('profiles', '/docs/profiles');
plain('profile', '/docs/profiles/{profile}');
plain('workbench', '/workbench/');
plain('asset', '/workbench/{file}');
plain('health', '/health');
plain('readiness', '/ready');
plain('metrics', '/metrics');

export const table: readonly Row[] = rows;
