import { fromPlain } from '../../json/plain.ts';
import { sourceOf } from '../../json/source.ts';
import { openLine } from '../model/documents/lines.ts';
import { createDocument } from '../model/documents/managing.ts';
import { save } from '../model/documents/saving.ts';
import { firstAdministrator } from '../model/first-start.ts';
import { assign, assignmentAt } from '../model/people/assignments.ts';
import { Rights } from '../model/people/rights.ts';
import { defaultDecider, defaultRoles } from '../model/people/roles.ts';
import { createUser, openUser } from '../model/people/users.ts';
import { createRelease } from '../model/publishing/releases.ts';
import { createSchema, type SchemaDraft } from '../model/schemas/editing.ts';
import { Session } from '../model/session.ts';
import type { Workspace } from '../model/workspace.ts';
import { plantSchema, plantDocuments, type DemoDocument } from './plants.ts';
import { ticketDocuments, ticketSchema } from './tickets.ts';

/** The demo has one user for each default role, named after that role. */
export const demoUsers = defaultRoles.map(({ name }) => name);

interface Project {
  name: string;
  jsonSchema: object;
  settings?: Partial<SchemaDraft>;
  documents: DemoDocument[];
  /** The name of a release to make of its finals. */
  release?: string;
}

/** The editors of `plants` share the work, and those of `tickets` each give their own answer. */
const projects: Project[] = [
  { name: 'plants', jsonSchema: plantSchema, documents: plantDocuments, release: 'spring' },
  {
    name: 'schema_a',
    jsonSchema: {
      description: 'A made-up example.',
      type: 'object',
      required: ['x', 'y'],
      properties: { x: { type: 'number' }, y: { type: 'boolean' }, z: { type: 'string' } },
    },
    documents: [{ name: 'foo', content: { x: 48, y: true } }],
  },
  {
    name: 'schema_b',
    jsonSchema: {
      description: 'A made-up example.',
      type: 'object',
      properties: { words: { type: 'array', items: { type: 'string' } } },
    },
    documents: [{ name: 'foo', content: { words: ['another', 'foo'] } }],
  },
  {
    name: 'tickets',
    jsonSchema: ticketSchema,
    settings: {
      blind: true,
      review: 'adjudicate',
      validation: 'finals',
      separateDuties: true,
      columns: ['/text', '/topic'],
      fieldRules: demoUsers.map((role) => ({ role, pointer: '/text', access: 'read-only' })),
    },
    documents: ticketDocuments,
  },
];

const sourceFor = (value: object) => sourceOf(fromPlain(value));

async function sessionAs(server: Session, name: string): Promise<Session> {
  const { row: user } = await openUser(server, { user: name });
  return new Session(server.workspace, server.settings, { user, rights: Rights.all });
}

/** Makes a document's saves in order, each as the user of its role. The decider's save merges the other lines. */
async function replaySaves(server: Session, document: string, { saves = [] }: DemoDocument): Promise<void> {
  const heads = new Map<string, string>();
  for (const { role, content, ...rest } of saves) {
    const session = await sessionAs(server, role);
    const line = await openLine(session, { document, role });
    const merged = role === defaultDecider.name ? [...heads.values()] : [];
    const saved = await save(session, line, { head: line.head.id }, () => ({
      ...rest,
      merged,
      source: sourceFor(content),
    }));
    heads.set(role, saved.id);
  }
}

/**
 * Fills a new store with a made-up project. Returns false, and changes nothing, if it has schemas or users already.
 */
export async function addDemo(workspace: Workspace, password: string): Promise<boolean> {
  const { schemas, users } = workspace.store;
  if ((await schemas.count({})) > 0 || (await users.count({})) > 1) return false;
  const server = await Session.ofServer(workspace);
  const admin = await sessionAs(server, firstAdministrator);
  for (const name of demoUsers) await createUser(admin, { name, password });

  for (const { name, jsonSchema, settings, documents, release } of projects) {
    const schema = await createSchema(admin, { ...settings, name, source: sourceFor(jsonSchema) });
    for (const role of demoUsers)
      await assign(admin, await assignmentAt(admin, schema, { user: role, role }));
    for (const document of documents) {
      await replaySaves(
        server,
        (await createDocument(admin, schema, document.name, sourceFor(document.content))).id,
        document,
      );
    }
    if (release) await createRelease(admin, schema, { name: release, message: 'A made-up release' });
  }
  return true;
}
