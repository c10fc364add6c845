import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import type { VersionRow } from '../../store/rows.ts';
import { markFields } from '../../validation/annotate.ts';
import { fieldRulesFor, hiddenFromPublic } from '../documents/field-rules.ts';
import { idIn } from '../ids.ts';
import { type Page, type PageRequest, paginate, scanOfRows } from '../paging.ts';
import { NotFoundError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { openSchema, type Schema } from './schemas.ts';

export interface Version extends Entity<'version'> {
  schema: Schema;
  number: number;
}

/** The schema's version with this id, by default the newest. */
export function versionOf(schema: Schema, id = schema.row.versions.at(-1) ?? ''): Version {
  const number = schema.row.versions.lastIndexOf(id) + 1;
  const name = String(number);
  return { kind: 'version', id, name, number, schema, keys: { version: { id, name }, ...schema.keys } };
}

export async function openVersion(session: Session, params: Params): Promise<Version> {
  return versionNamed(await openSchema(session, params), params.version ?? '');
}

/** The schema's version with this number or id. */
export function versionNamed(schema: Schema, key: string): Version {
  const id = /^[1-9]\d*$/.test(key) ? schema.row.versions[Number(key) - 1] : idIn(key);
  if (id === undefined || !schema.row.versions.includes(id)) throw new NotFoundError('version');
  return versionOf(schema, id);
}

export function listVersions(session: Session, schema: Schema, request: PageRequest): Promise<Page<Version>> {
  return paginate(request, {
    order: ['number'],
    scans: [scanOfRows(schema.row.versions.map((id) => versionOf(schema, id)))],
    open: (version) => version,
    size: async ({ id }) => (await session.workspace.content('versions', id)).length,
  });
}

export async function versionRow(session: Session, id: string): Promise<VersionRow> {
  const row = await session.row('versions', id);
  if (!row) throw new Error(`The schema version ${id} is missing.`);
  return row;
}

function restrictionsOn(schema: Schema, { rights }: Session) {
  const reading = rights.readerGrants.filter((grant) => grant.schema === schema.id).map(({ role }) => role);
  const roles = rights.seesSchema(schema.id) ? rights.rolesWithin(schema.id) : reading;
  const isPublicReader = roles.length === 0 && !schema.managed;
  return isPublicReader ? { hidden: hiddenFromPublic(schema), readOnly: [] } : fieldRulesFor(schema, roles);
}

/** The JSON Schema as this user gets it, with the fields that are hidden or read-only for them marked. */
export async function versionText(session: Session, { id, schema }: Version): Promise<string> {
  const text = await session.workspace.content('versions', id);
  const { hidden, readOnly } = restrictionsOn(schema, session);
  const rules = [
    ...hidden.map((pointer) => ({ pointer, access: 'hidden' as const })),
    ...readOnly.map((pointer) => ({ pointer, access: 'read-only' as const })),
  ];
  return rules.length === 0 ? text : stringify(markFields(parse(text), rules));
}
