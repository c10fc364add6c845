import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { jobs, smallContent } from '../../bench/scale/jobs.ts';
import { addDocuments, addSchemasAndUsers, assignVisitor, visitorName } from '../../bench/scale/seed.ts';
import { readPlans } from '../../support/plans.ts';
import { storeKinds } from '../../support/stores.ts';
import { signIn, startWorld } from '../../support/world.ts';

const documents = 600;
/** Room for a page with its documents and their heads, and less than any of the large tables holds. */
const mostRows = 200;

const people = [
  { name: 'admin', sample: 'anywhere' },
  { name: visitorName, sample: 'longLine' },
];

describe.each(storeKinds)("the scale benchmark's requests on %s", (kind) => {
  let world, plans, samples;
  beforeAll(async () => {
    world = await startWorld({ kind });
    const authors = await addSchemasAndUsers(world);
    const contentOf = (number) => JSON.stringify(smallContent(number));
    ({ samples } = await addDocuments(world.store, documents, { authors, contentOf }));
    await assignVisitor(world, documents);
    plans = await readPlans(kind, world.store, 26);
  });
  afterAll(() => plans.close());

  async function scansIn(run) {
    const { scans, rows, text } = await plans.of(run, mostRows);
    return scans || rows > mostRows ? text : undefined;
  }

  it.each(people)('scan no table for $name', async ({ name, sample }) => {
    const user = await signIn(world.url, name);
    user.headers = { Authorization: `Bearer ${user.token}` };
    for (const [title, job] of Object.entries(jobs)) {
      const { run } = await job(user, samples[sample]);
      expect(await scansIn(run), title).toBeUndefined();
    }
  });

  it('would be seen to, as a query that no index fits is', async () => {
    const { revisions } = world.server.workspace.store;
    expect(await scansIn(() => revisions.find({ where: { message: 'none' }, limit: 1 }))).toBeDefined();
  });
});
