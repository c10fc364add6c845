import { parse } from '../../../json/parse.ts';
import { ANY } from '../../../json/pattern.ts';
import { parsePointer } from '../../../json/pointer.ts';
import { SchemaGuide } from '../../../json/schema-guide.ts';
import { anyDepth } from '../../validation/registry.ts';
import type { Session } from '../session.ts';
import { flatBundleOf } from './bundles.ts';
import type { Schema } from './schemas.ts';
import { versionOf } from './versions.ts';

/** A guide to the schema's newest version, with the schemas that it refers to. */
export async function guideOf(session: Session, schema: Schema): Promise<SchemaGuide> {
  const { text, references } = await flatBundleOf(session, versionOf(schema).id);
  const documents = new Map(references.map((pinned) => [pinned.uri, parse(pinned.text, anyDepth)]));
  return SchemaGuide.of(parse(text, anyDepth), documents);
}

function describes(guide: SchemaGuide, [token, ...rest]: readonly string[]): boolean {
  if (token === undefined || !guide.isDescribed) return guide.isDescribed;
  const isNamed = guide.propertyNames.includes(token);
  const members = token === ANY ? [ANY, ...guide.propertyNames] : [token];
  const items = token === ANY || (!isNamed && /^\d+$/.test(token)) ? [guide.at(`/${token}`)] : [];
  return (
    [...members.map((key) => guide.child(key)), ...items].some((child) => describes(child, rest)) ||
    (isNamed && rest.length === 0)
  );
}

/** The pointers in the schema's settings that its newest version does not describe, as a misspelt one would be. */
export async function undescribedPointers(session: Session, schema: Schema): Promise<string[]> {
  const { fieldRules, arrayKeys, columns } = schema.row;
  const pointers = new Set([...[...fieldRules, ...arrayKeys].map(({ pointer }) => pointer), ...columns]);
  if (pointers.size === 0) return [];
  const guide = await guideOf(session, schema);
  return [...pointers].filter((pointer) => !describes(guide, parsePointer(pointer)));
}
