import { t } from '../../language/phrase.ts';
import { guideText } from './kit/guide-text.ts';
import { resource, topLevel } from './kit/resource.ts';
import { to } from './kit/target.ts';

export default resource('guide', {
  title: t`Guide to the API`,
  about:
    'How a program that has only the root and a token does the whole job. It comes as HTML and as `text/markdown`.',
  isPublic: true,
  isDocumentation: true,
  load: () => topLevel,
  summary: () => ({ state: { description: guideText }, links: { up: to('root'), related: to('relations') } }),
  writers: { 'text/markdown': () => ({ body: guideText }) },
  ownTypes: 'first',
  extends: { root: () => ({ links: { 'service-doc': to('guide') } }) },
});
