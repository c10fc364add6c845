import { beforeAll, describe, expect, it } from 'vitest';
import { backUp } from '../../../server/backup/backup.ts';
import { restore } from '../../../server/backup/restore.ts';
import { verify } from '../../../server/backup/verify.ts';
import { newId } from '../../../server/model/ids.ts';
import { lastPosition } from '../../../server/model/log/entries.ts';
import { allOf } from '../../../server/model/paging.ts';
import { openStore } from '../../../server/store/open.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { startWorld } from '../../support/world.ts';
import { addProject, projectOptions } from './project.ts';

const gone = newId();
const any = () => true;
const named = (name) => (row) => row.name === name;
const lost = () => undefined;

/** What is damaged, its table, which row, the row's new fields or `lost`, and what verify says beside the row's id. */
const damages = [
  ['a malformed identity', 'users', named('visitor'), { externalId: 7 }, /malformed: row\/externalId/],
  ['an unknown kind of review', 'schemas', named('trees'), { review: 'vote' }, /malformed: row\/review/],
  ['malformed columns', 'schemas', named('trees'), { columns: '/height' }, /malformed: row\/columns/],
  ["a reader's lost role", 'schemas', named('trees'), { readers: [gone] }, /missing from roles/],
  ['a lost invitation', 'invitations', any, lost, /^log .* missing from invitations/],
  ["an invitation's lost role", 'invitations', any, { roles: [gone] }, /missing from roles/],
  ['a lost newcomer', 'invitations', ({ user }) => user, { user: gone }, /missing from users/],
  [
    'a lost file',
    'versions',
    ({ references }) => references.length > 0,
    ({ references }) => ({ references: references.map((pin) => ({ ...pin, path: 'lost.json' })) }),
    /the file lost\.json/,
  ],
  ['an unpublishing of nothing', 'documents', named('elm'), { unpublished: gone }, /missing from revisions/],
  ['a lost publication', 'publications', named('oak'), lost, /was published, which is missing/],
  [
    'the loss of the last publication',
    'publications',
    named('larch'),
    lost,
    /was published, which is missing/,
  ],
  ["a purge's lost removal", 'publications', named(''), lost, /was unpublished, which is missing/],
  ['a publication turned removal', 'publications', named('oak'), { revision: '' }, /differs from its entry/],
  [
    'a published draft',
    'revisions',
    ({ final, number }) => final && number === 1,
    { final: false },
    /which is no final/,
  ],
  ['a lost release', 'releases', named('spring'), lost, /^log .* missing from releases/],
  ['a moved release', 'releases', named('spring'), { position: 1 }, /published nothing/],
  ['a release past the log', 'releases', named('spring'), { position: 1e6 }, /published nothing/],
  ['malformed claims', 'claims', any, { claims: null }, /malformed: row\/claims/],
  ['a doubled claim', 'claims', any, ({ claims }) => ({ claims: [...claims, ...claims] }), /two holders/],
  [
    "a skip's lost user",
    'claims',
    any,
    ({ claims }) => ({ skips: [{ ...claims[0], user: gone }] }),
    /missing from users/,
  ],
  ["a job's unknown status", 'jobs', any, { status: 'dozing' }, /malformed: row\/status/],
  ["a job's lost schema", 'jobs', any, { schema: gone }, /missing from schemas/],
  ["a job's cut result", 'jobs', any, { result: '{"accepted":' }, /lost its result/],
  ['a lost webhook', 'webhooks', any, lost, /^deliveries .* missing from webhooks/],
  ["a webhook's lost secret", 'webhooks', any, { secret: '' }, /lost its secret/],
  ['a checkpoint past the log', 'checkpoints', any, { position: 1e6 }, /missing from log/],
  ['a delivery of no event', 'deliveries', any, { entry: '9'.repeat(16) }, /missing from log/],
];

describe.each(storeKinds)('verify, on a project restored into %s,', (kind) => {
  let location, store;
  beforeAll(async () => {
    const world = await startWorld(projectOptions);
    await addProject(world.server, world.admin);
    const archive = `${await freshLocation('sqlite')}.jsonl.gz`;
    await backUp(world.store, archive);
    await restore(archive, (location = await freshLocation(kind)));
    store = await openStore(location);
    return () => store.close();
  });

  /** Puts `row` in the place of the one with this id, or with no row only removes that. */
  async function swap(table, id, row, content?) {
    await store[table].remove({ id });
    if (row) await store[table].insert(row, content);
  }

  it.each(damages)('names %s', async (_, table, isChosen, damage, violation) => {
    const row = (await allOf(store[table], {})).find(isChosen);
    const content = await store[table].content(row.id);
    const fields = typeof damage === 'function' ? damage(row) : damage;
    await swap(table, row.id, fields && { ...row, ...fields }, content);
    const violations = await verify(location).finally(() => swap(table, row.id, row, content));
    expect(violations.filter((one) => one.includes(row.id))).toContainEqual(expect.stringMatching(violation));
  });

  it('finds nothing else, and rebuilds what is published and the columns, be they lost, wrong or stray', async () => {
    const derived = () => Promise.all([allOf(store.published, {}), allOf(store.cells, {})]);
    expect(await verify(location)).toEqual([]);
    const before = await derived();
    const [[first, second, third], [cell, otherCell]] = before;
    const [draft] = await store.documents.find({ where: { name: 'wren' }, limit: 1 });
    const edition = await lastPosition(store);

    await store.published.remove({ id: first.id });
    await store.published.put([
      { ...second, revision: draft.initial },
      { ...third, revision: draft.initial, edition },
      { ...first, id: draft.id, schema: draft.schema, revision: draft.initial },
    ]);
    await store.cells.remove({ id: cell.id });
    await store.cells.put([
      { ...otherCell, key: 'wrong' },
      { ...cell, id: 'stray', column: 'none', edition: 1 },
    ]);
    expect(await verify(location)).toEqual([]);
    expect(await derived()).toEqual(before);
  });
});
