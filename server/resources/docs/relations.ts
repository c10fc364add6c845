import { t } from '../../../language/phrase.ts';
import { NotFoundError } from '../../model/errors.ts';
import { fixedKey } from '../../model/entity.ts';
import type { RequestContext } from '../../framework/context.ts';
import { resource, topLevel } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

const collectionRelations = {
  find: 'Takes the name or id of an item of this list as `name`, and redirects to it.',
};

/** Collects all `rec:` link relations. Each is documented by the resource that it leads to. */
function relationsOf({ resources }: RequestContext) {
  return [...resources.values()].flatMap(({ kind, relations = {} }) =>
    Object.entries(relations).map(([name, description]) => ({
      kind: 'relation',
      id: name,
      name: `rec:${name}`,
      keys: { relation: fixedKey(name) },
      description,
      target: name in collectionRelations ? undefined : kind,
    })),
  );
}

const relations = resource('relations', {
  title: t`Link relations`,
  about: "The relations that take the CURIE `rec`. All others are in IANA's registry.",
  relations: collectionRelations,
  isPublic: true,
  isDocumentation: true,
  load: () => topLevel,
  detail(_, context) {
    const items = relationsOf(context).sort((one, other) => one.name.localeCompare(other.name, 'en'));
    return { links: { up: to('root'), item: items.map((item) => to(item)) }, embedded: { item: items } };
  },
});

const relation = resource('relation', {
  title: t`Link relation`,
  about: 'Says what a `rec:` relation leads to. `related` is the profile of what you find there.',
  isPublic: true,
  isDocumentation: true,
  shape: { name: a.text, description: a.text },
  load(context) {
    const found = relationsOf(context).find(({ id }) => id === context.params.relation);
    if (!found) throw new NotFoundError();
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
