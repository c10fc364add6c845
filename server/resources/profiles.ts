import { t } from '../../language/phrase.ts';
import { NotFound } from '../model/refusal.ts';
import { fixedKey } from '../model/thing.ts';
import { inEnglish, type Resource, resource, topLevel } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { to } from './kit/target.ts';
import { profileSchema } from './parts/profile-schema.ts';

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
  load({ resources, wanted }) {
    const described = resources.get(wanted.profile ?? '');
    if (!described) throw new NotFound();
    return profileOf(described);
  },
  summary: ({ name, described }) => ({
    state: { name, description: described.about },
    links: { up: to('profiles') },
  }),
  writers: {
    'application/schema+json': (subject, call) => ({
      body: JSON.stringify(profileSchema(subject.described, call.href(to(subject))), undefined, 2),
      headers: inEnglish,
    }),
  },
});

export default [profiles, profile];
