import { t } from '../../../language/phrase.ts';
import { NotFoundError } from '../../model/errors.ts';
import { fixedKey } from '../../model/entity.ts';
import { inEnglish, type Resource, resource, topLevel } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { profileSchema } from './profile-schema.ts';

const profileOf = (described: Resource) => ({
  kind: 'profile',
  id: described.kind,
  name: described.kind,
  keys: { profile: fixedKey(described.kind) },
  described,
});

const profiles = resource('profiles', {
  title: t`Profiles`,
  about: 'The kinds of resource. Every resource links to its own by `profile`.',
  isPublic: true,
  isDocumentation: true,
  load: () => topLevel,
  detail(_, { resources }) {
    const items = [...resources.values()].map(profileOf);
    return { links: { up: to('root'), item: items.map((item) => to(item)) }, embedded: { item: items } };
  },
});

const profile = resource('profile', {
  title: t`Profile`,
  about:
    'Describes one kind of resource: in prose, and as `application/schema+json` in a JSON Schema of its HAL body.',
  isPublic: true,
  isDocumentation: true,
  shape: { name: a.text, description: a.text },
  load({ resources, params }) {
    const described = resources.get(params.profile ?? '');
    if (!described) throw new NotFoundError();
    return profileOf(described);
  },
  summary: ({ name, described }) => ({
    state: { name, description: described.about },
    links: { up: to('profiles') },
  }),
  writers: {
    'application/schema+json': (subject, context) => ({
      body: JSON.stringify(profileSchema(subject.described, context.href(to(subject))), undefined, 2),
      headers: inEnglish,
    }),
  },
});

export default [profiles, profile];
