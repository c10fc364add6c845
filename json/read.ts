import { decode } from './decode.ts';
import type { DepthOptions } from './limits.ts';
import { readJson, type Source } from './source.ts';
import { readYaml } from './yaml.ts';

export interface ReadOptions extends DepthOptions {
  /** A `Content-Type` value. Its `charset` parameter is used when the `charset` option is absent. */
  mediaType?: string;
  charset?: string;
  fileName?: string;
}

const YAML_TYPE = /^[^;]*[/+](x-)?yaml\s*(;|$)/i; // RFC 9512 §2, with the deprecated aliases
const CHARSET = /;\s*charset="?([^\s";]+)/i;

export const isYaml = ({ mediaType = '', fileName = '' }: ReadOptions): boolean =>
  YAML_TYPE.test(mediaType) || /\.ya?ml$/i.test(fileName);

export function textOf(input: Uint8Array | string, options: ReadOptions): string {
  const { mediaType = '', charset = CHARSET.exec(mediaType)?.[1] } = options;
  return typeof input === 'string' ? input : decode(input, charset);
}

/** Reads an upload, a form's text or a file: YAML if its media type or name says so, else JSON. */
export function readSource(input: Uint8Array | string, options: ReadOptions = {}): Source {
  const text = textOf(input, options);
  return isYaml(options) ? readYaml(text, options) : readJson(text, options);
}
