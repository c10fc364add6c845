import { t } from '../../language/phrase.ts';
import { NotFound } from '../model/refusal.ts';
import { fixedKey } from '../model/thing.ts';
import type { Call } from './kit/call.ts';
import { resource, topLevel } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { to } from './kit/target.ts';

const ofEveryCollection = {
  find: 'Takes the name or id of an item of this list as `name`, and redirects to it.',
};

/** Each resource describes the relations that lead to it. */
function relationsOf({ resources }: Call) {
  return [...resources.values()].flatMap(({ kind, relations = {} }) =>
    Object.entries(relations).map(([name, description]) => ({
      kind: 'relation',
      id: name,
      name: `rec:${name}`,
      keys: { relation: fixedKey(name) },
      description,
      target: name in ofEveryCollection ? undefined : kind,
    })),
  );
}

const relations = resource('relations', {
  title: t`Link relations`,
  about: "The relations that take the CURIE `rec`. All others are in IANA's registry.",
  relations: ofEveryCollection,
  isPublic: true,
  isDocumentation: true,
  load: () => topLevel,
  detail(_, call) {
    const items = relationsOf(call).sort((one, other) => one.name.localeCompare(other.name, 'en'));
    return { links: { up: to('root'), item: items.map((item) => to(item)) }, embedded: { item: items } };
  },
});

const relation = resource('relation', {
  title: t`Link relation`,
  about: 'Says what a `rec:` relation leads to. `related` is the profile of what you find there.',
  isPublic: true,
  isDocumentation: true,
  shape: { name: a.text, description: a.text },
  load(call) {
    const found = relationsOf(call).find(({ id }) => id === call.wanted.relation);
    if (!found) throw new NotFound();
    return found;
  },
  summary: ({ name, description, target }) => ({
    state: { name, description },
    links: {
      up: to('relations'),
      related: target !== undefined && to('profile', { keys: { profile: fixedKey(target) } }),
    },
  }),
});

export default [relations, relation];
