import { RawJson, type Representation } from '../resources/kit/representation.ts';
import type { Format } from './formats.ts';

const write = ({ state: { content } }: Representation) => ({
  body: content instanceof RawJson ? content.text : 'null',
});

export const bareInstance: Format = {
  mediaTypes: ['application/json', 'application/schema-instance+json'],
  suits: (resource) => resource?.bare === 'instance',
  write,
};

export const bareSchema: Format = {
  mediaTypes: ['application/schema+json', 'application/json'],
  suits: (resource) => resource?.bare === 'schema',
  write,
};
