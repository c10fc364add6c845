import { describe, expect, it, vi } from 'vitest';
import { newId } from '../../server/model/ids.ts';
import { startWorld } from '../support/world.ts';
import { check } from './checker.ts';
import { Workload } from './workload.ts';

/** Puts `fault` in the place of a method. It is given the real one first. */
function sabotage(target, method, fault) {
  const real = target[method].bind(target);
  vi.spyOn(target, method).mockImplementation((...args) => fault(real, ...args));
}

/** Only a line's first save meets the fault, and only once. */
function onOneSave({ revisions }, fault) {
  let isSpent = false;
  sabotage(revisions, 'insert', (insert, row, content) => {
    if (isSpent || row.number !== 1) return insert(row, content);
    isSpent = true;
    return fault(insert, row, content);
  });
}

const faults = {
  'confirms a save that it mislays': [
    /acknowledged write .* is lost/,
    (store) =>
      onOneSave(store, (insert, row, text) => insert({ ...row, line: 'nowhere', role: 'nobody' }, text)),
  ],
  'cuts content short': [
    /is not as it was sent/,
    (store) => onOneSave(store, (insert, row, content) => insert(row, content.replace('é', ''))),
  ],
  'stores a save twice': [
    /more than once/,
    (store) =>
      onOneSave(store, async (insert, row, content) => {
        await insert({ ...row, id: newId(), number: 2 }, content);
        return insert(row, content);
      }),
  ],
  'skips a number': [
    /have a gap/,
    (store) => onOneSave(store, (insert, row, text) => insert({ ...row, number: 2 }, text)),
  ],
  'refuses a save that it keeps': [
    /refused write .* was stored/,
    (store) =>
      onOneSave(store, (insert, row, text) =>
        insert({ ...row, requestKey: null }, text).then(() => 'duplicate'),
      ),
  ],
  'forgets that a save was final': [
    /save follows a final/,
    ({ revisions }) =>
      sabotage(revisions, 'insert', (insert, row, text) => insert({ ...row, final: false }, text)),
  ],
  'drops renames': [
    /should be named/,
    ({ documents }) => sabotage(documents, 'replace', async () => 'written'),
  ],
  'drops former names': [/former name/, ({ aliases }) => sabotage(aliases, 'put', async () => undefined)],
  'drops statuses': [/list of what is/, ({ progress }) => sabotage(progress, 'put', async () => undefined)],
  'drops words': [/search for/, ({ search }) => sabotage(search, 'put', async () => undefined)],
  'drops events': [/events are wrong/, (store) => sabotage(store, 'append', async () => true)],
};

/** These show only where a team claims, publishes and releases. */
const faultsOfTeams = {
  'forgets claims': [
    /held .* at once/,
    ({ claims }) =>
      sabotage(claims, 'get', async (get, id) => (await get(id)) && { ...(await get(id)), claims: [] }),
  ],
  'drops what is published': [
    /was acknowledged, and then undefined was published/,
    ({ published }) => sabotage(published, 'put', async () => undefined),
  ],
  'lists nothing as published': [
    /is not published as its last final/,
    ({ published }) => sabotage(published, 'find', async () => []),
  ],
  'lets releases follow later finals': [
    [/has changed/, /was never what was published/],
    ({ releases }) => sabotage(releases, 'insert', (insert, row) => insert({ ...row, position: 1e9 })),
  ],
  'releases too little': [
    /lacks the earlier final/,
    ({ releases }) => sabotage(releases, 'insert', (insert, row) => insert({ ...row, position: 0 })),
  ],
};

async function faultsAfter(breakStore, { withTeam = false } = {}) {
  // A server on a broken store has much to report.
  const world = await startWorld({ report: () => undefined });
  breakStore(world.server.workspace.store);
  // One client, so that the seed decides everything.
  const workload = await new Workload(world.admin, 'checker').start(1);
  if (withTeam) await workload.addTeam();
  await workload.progress(30);
  const { holds, releases } = workload.ledger;
  if (withTeam)
    await workload.until(() => holds.length > 5 && releases.some((one) => one.finalsBefore.size > 0));
  await workload.stop();
  return check(world.admin, workload.ledger).finally(world.close);
}

describe('the checker', () => {
  it('finds nothing wrong with a sound store', async () => {
    expect(await faultsAfter(() => undefined)).toEqual([]);
  });

  it.each(Object.keys(faults))('catches a store that %s', async (name) => {
    const [finding, breakStore] = faults[name];
    expect(await faultsAfter(breakStore)).toContainEqual(expect.stringMatching(finding));
  });

  it.each(Object.keys(faultsOfTeams))('catches a store that %s', async (name) => {
    const [findings, breakStore] = faultsOfTeams[name];
    const found = await faultsAfter(breakStore, { withTeam: true });
    for (const finding of [findings].flat()) expect(found).toContainEqual(expect.stringMatching(finding));
  });
});
