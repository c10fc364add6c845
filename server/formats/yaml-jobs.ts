import { parse } from '../../json/parse.ts';
import { toYaml } from '../../json/to-yaml.ts';

export const yamlOf = (json: string): string => toYaml(parse(json));
