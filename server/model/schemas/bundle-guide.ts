import { parse } from '../../../json/parse.ts';
import { SchemaGuide } from '../../../json/schema-guide.ts';
import { anyDepth } from '../../validation/registry.ts';
import type { SchemaBundle } from '../../validation/validator.ts';

/** A guide to a schema and those that it refers to. It reads no store, so a worker thread can make one. */
export function guideTo({ text, references }: SchemaBundle): SchemaGuide {
  const documents = new Map(references.map((pinned) => [pinned.uri, parse(pinned.text, anyDepth)]));
  return SchemaGuide.of(parse(text, anyDepth), documents);
}
