import { toYaml } from '../../json/to-yaml.ts';
import { t } from '../../language/phrase.ts';
import { exactValue } from '../framework/representation.ts';
import type { Format } from './format.ts';

export const yaml: Format = {
  name: 'yaml',
  title: t`YAML`,
  mediaTypes: ['application/yaml'],
  supports: (resource) => resource?.bare !== undefined,
  write: ({ state: { content = null } }) => ({ body: toYaml(exactValue(content)) }),
};
