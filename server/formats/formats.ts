import { bareInstance, bareSchema } from './bare-json.ts';
import { csv, tsv } from './csv.ts';
import { explorer } from './explorer/explorer.ts';
import type { Format } from './format.ts';
import { hal } from './hal.ts';
import { jsonLines } from './json-lines.ts';
import { xlsx } from './xlsx.ts';
import { xml } from './xml.ts';
import { yaml } from './yaml.ts';

/** All output formats, in order of preference: when `Accept` ranks several equally, the first wins. */
export const formats: readonly Format[] = [
  bareInstance,
  bareSchema,
  hal,
  yaml,
  xml,
  explorer,
  jsonLines,
  csv,
  tsv,
  xlsx,
];
