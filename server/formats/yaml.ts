import { t } from '../../language/phrase.ts';
import { jsonText } from '../framework/representation.ts';
import { runBySize } from '../workers/offload.ts';
import type { Format } from './format.ts';
import { yamlOf } from './yaml-jobs.ts';

const jobsUrl = new URL('./yaml-jobs.ts', import.meta.url);

export const yaml: Format = {
  name: 'yaml',
  title: t`YAML`,
  mediaTypes: ['application/yaml'],
  supports: (resource) => resource?.bare !== undefined,
  async write({ state: { content = null } }) {
    const json = jsonText(content);
    return { body: await runBySize(json.length, jobsUrl, yamlOf, json) };
  },
};
