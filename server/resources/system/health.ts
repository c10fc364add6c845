import { t } from '../../../language/phrase.ts';
import { resource, topLevel } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

const health = resource('health', {
  title: t`Health`,
  about: 'Answers 200 while the process runs, whatever the state of the database. It needs no sign-in.',
  relations: { health: 'Whether the process runs, for a liveness probe.' },
  isPublic: true,
  isProbe: true,
  shape: { status: a.choice('alive') },
  load: () => topLevel,
  summary: () => ({ state: { status: 'alive' }, links: { up: to('root') } }),
  extends: { root: (_, { session }) => ({ links: { 'rec:health': session.rights.admin && to('health') } }) },
});

const readiness = resource('readiness', {
  title: t`Readiness`,
  about:
    'Answers 200 when the database does, on all its shards, and 503 when it does not. It needs no sign-in.',
  relations: { readiness: 'Whether the database answers, for a load balancer.' },
  isPublic: true,
  isProbe: true,
  shape: { status: a.choice('ready') },
  load: ({ session }) => session.store.ping().then(() => topLevel),
  summary: () => ({ state: { status: 'ready' }, links: { up: to('root') } }),
  extends: {
    root: (_, { session }) => ({ links: { 'rec:readiness': session.rights.admin && to('readiness') } }),
  },
});

export default [health, readiness];
