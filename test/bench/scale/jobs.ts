import { saverOf, send, unseen } from '../kit/requests.ts';
import type { User } from '../kit/servers.ts';
import { documentName, longDocument } from './rows.ts';
import { authorNames, schemaNames } from './seed.ts';

/** Finds its way by links, and gives the request to repeat. `sample` has ids of revisions that the user sees. */
type Job = (user: User, sample: string[]) => Promise<{ run: () => Promise<unknown>; items?: number }>;

export const smallContent = (count: number) => ({ count, approved: false });

const [schema, document] = [schemaNames[0], documentName(longDocument)];
const longLine = (user: User) => user.follow('documents').find(document).follow('lines').find('editor_1');

const list =
  (find: (user: User) => ReturnType<User['follow']>): Job =>
  async (user) => {
    const page = await find(user);
    return { run: () => send(unseen(page.url), user.headers), items: page.embedded('item').length };
  };

const filtered = (relation: string, filters: Record<string, unknown>[]) =>
  Object.fromEntries(
    filters.map((variables) => [
      `${relation} by ${Object.keys(variables).join(' + ')}`,
      list((user) => user.follow(relation).follow('search', { variables })),
    ]),
  );

export const jobs: Record<string, Job> = {
  async read(user, sample) {
    const { url } = await user.follow('revisions').find(sample[0]!);
    let turn = 0;
    // A stride that is prime jumps about the store, and comes back only after all the others.
    const next = () => url.replace(sample[0]!, sample[(++turn * 7919) % sample.length]!);
    return { run: () => send(unseen(next()), user.headers) };
  },
  "long line's history": list((user) => longLine(user).follow('revisions')),
  "long line's last page": list((user) => longLine(user).follow('revisions').follow('last')),
  "documents' last page": list((user) => user.follow('documents').follow('last')),
  "revisions' last page": list((user) => user.follow('revisions').follow('last')),
  'my work': list((user) => user.follow('me').follow('work')),
  // Values that match seldom or never are chosen on purpose: they show a filter that no index serves.
  ...filtered('documents', [
    { schema },
    { document },
    { role: 'reviewer' },
    { status: 'final' },
    { q: document },
    { withdrawn: true },
    { schema, document, role: 'editor_1' },
  ]),
  ...filtered('revisions', [
    { schema },
    { document },
    { role: 'reviewer' },
    { author: authorNames[2] },
    { final: true },
    { withdrawn: true },
    { schema, document, role: 'editor_1' },
  ]),
  async 'save in the long line'(user) {
    const save = await saverOf((await longLine(user)).link('content')!.href, user.headers);
    let count = 0;
    return { run: () => save(JSON.stringify(smallContent(++count))) };
  },
};
