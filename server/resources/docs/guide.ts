import { t } from '../../../language/phrase.ts';
import { inEnglish, resource, topLevel } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { guideText } from './guide-text.ts';

export default resource('guide', {
  title: t`Guide to the API`,
  about:
    'How a program that has only the root and a token does the whole job. It comes as HTML and as `text/markdown`.',
  isPublic: true,
  isDocumentation: true,
  shape: { description: a.text },
  load: () => topLevel,
  summary: () => ({ state: { description: guideText }, links: { up: to('root'), related: to('relations') } }),
  writers: { 'text/markdown': () => ({ body: guideText, headers: inEnglish }) },
  ownTypes: 'first',
  extends: { root: () => ({ links: { 'service-doc': to('guide') } }) },
});
