import { t } from '../../language/phrase.ts';
import { jsonText } from '../framework/representation.ts';
import type { Format } from './format.ts';

export const bareInstance: Format = {
  name: 'json',
  title: t`JSON`,
  mediaTypes: ['application/json', 'application/schema-instance+json'],
  supports: (resource) => resource?.bare === 'instance',
  write: ({ state: { content = null } }) => ({ body: jsonText(content) }),
};

export const bareSchema: Format = {
  ...bareInstance,
  mediaTypes: ['application/schema+json', 'application/json'],
  supports: (resource) => resource?.bare === 'schema',
};
