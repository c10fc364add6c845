import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { startWorld } from '../support/world.ts';

/** The profile that each exported type describes. */
const profileOfType = {
  Assignment: 'assignment',
  Diff: 'diff',
  Document: 'document',
  Event: 'event',
  Guide: 'guide',
  ImportReport: 'import',
  Line: 'line',
  Merge: 'merge',
  Revision: 'revision',
  Role: 'role',
  Root: 'root',
  Schema: 'schema',
  Token: 'token',
  User: 'user',
  Version: 'version',
};

/** These types are compared where the types above use them. */
const nestedTypes = ['MergedChange', 'Change', 'Conflict', 'Named', 'Side', 'Status'];

const halMembers = ['_links', '_embedded', '_templates'];

/** Any reply may carry `notes`, and any resource with content `fields`. Only some types declare them. */
const commonMembers = ['notes', 'fields'];

/** Members that the server publishes and the types do not declare. */
const undeclared = [
  'Assignment.created',
  'ImportReport.failures[].errors[].field',
  'Merge.errors[].field',
  'Role.created',
  'Schema.arrayKeys',
  'Schema.assertFormat',
  'Schema.counts',
  'Schema.errors',
  'Schema.fieldRules',
  'Schema.valid',
  'Version.assertFormat',
];

/** Members that the two sides describe differently. Changing these types could break programs that use them. */
const knownMismatches = [
  // The types describe a complete reply. The profiles also allow one without these members.
  'Diff.changes: client array; server array, optional',
  'ImportReport.created: client number; server number, optional',
  'ImportReport.dryRun: client boolean; server boolean, optional',
  'ImportReport.failed: client number; server number, optional',
  'ImportReport.failures: client array; server array, optional',
  'ImportReport.unchanged: client number; server number, optional',
  // The generic client's `ProblemError` has to fit other servers too.
  ...['ImportReport.failures[].errors[]', 'Merge.errors[]'].flatMap((error) => [
    `${error}.detail: client string, optional; server absent`,
    `${error}.message: client string, optional; server string`,
    `${error}.pointer: client string, optional; server string`,
  ]),
  // The type is more lenient than it needs to be.
  'Revision.message: client null | string, optional; server null | string',
];

/**
 * Both sides are reduced to one notation: a map from a member's path, such as `Diff.changes[].op`, to its type,
 * such as `null | string`, with `, optional` after it if the member may be absent.
 */
const describeMember = (types, isOptional) =>
  [...new Set(types)].sort().join(' | ') + (isOptional ? ', optional' : '');

const parentOf = (path) => path.replace(/(\[\]|\.[^.[]+)$/, '');

/** Adds the members of a JSON Schema to `members`, and returns the schema's own types. */
function readSchema(schema, path, members) {
  if (schema.anyOf) return schema.anyOf.flatMap((branch) => readSchema(branch, path, members));
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value));
  if (schema.items) members.set(`${path}[]`, describeMember(readSchema(schema.items, `${path}[]`, members)));
  for (const [name, member] of Object.entries(schema.properties ?? {})) {
    if (halMembers.includes(name)) continue;
    const types = readSchema(member, `${path}.${name}`, members);
    members.set(`${path}.${name}`, describeMember(types, !schema.required?.includes(name)));
  }
  return [schema.type ?? 'unknown'].flat().map((type) => (type === 'integer' ? 'number' : type));
}

/** Adds the members of a TypeScript type to `members`, and returns the type's own alternatives. */
function readType(checker, type, path, members) {
  const read = (inner, innerPath) => readType(checker, inner, innerPath, members);
  if (type.isUnion()) return type.types.flatMap((branch) => read(branch, path));
  if (type.flags & ts.TypeFlags.Undefined) return [];
  if (type.flags & ts.TypeFlags.BooleanLiteral) return ['boolean'];
  if (type.isTypeParameter()) return ['unknown'];
  if (checker.isArrayType(type)) {
    members.set(`${path}[]`, describeMember(read(checker.getTypeArguments(type)[0], `${path}[]`)));
    return ['array'];
  }
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [checker.typeToString(type)];
  for (const member of type.getProperties()) {
    if (halMembers.includes(member.name)) continue;
    const types = read(checker.getTypeOfSymbol(member), `${path}.${member.name}`);
    members.set(`${path}.${member.name}`, describeMember(types, member.flags & ts.SymbolFlags.Optional));
  }
  return ['object'];
}

let checker, exported, profiles;

beforeAll(async () => {
  const file = fileURLToPath(new URL('../../client/resources.ts', import.meta.url));
  const options = { strict: true, allowImportingTsExtensions: true, types: [], lib: ['lib.es2022.d.ts'] };
  const program = ts.createProgram([file], options);
  checker = program.getTypeChecker();
  exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  profiles = await (await startWorld()).admin.follow('profile').follow('up');
});

test('every exported type is compared with a profile', () => {
  expect(exported.map(({ name }) => name).sort()).toEqual(
    [...Object.keys(profileOfType), ...nestedTypes].sort(),
  );
});

test.for(Object.entries(profileOfType))('%s has the members of the profile "%s"', async ([name, kind]) => {
  const [client, server] = [new Map(), new Map()];
  const symbol = exported.find((each) => each.name === name);
  readType(checker, checker.getDeclaredTypeOfSymbol(symbol), name, client);
  const profile = await profiles.find(kind).get({ accept: 'application/schema+json' });
  readSchema(profile.data, name, server);

  const isMissing = (path) => !client.has(path) && (parentOf(path) === name || client.has(parentOf(path)));
  const isCommon = (path) => commonMembers.some((member) => path === `${name}.${member}`);
  const ofThisType = (lines) => lines.filter((line) => line.startsWith(`${name}.`)).sort();

  const missing = [...server.keys()].filter((path) => isMissing(path) && !isCommon(path));
  expect(missing.sort(), 'members to add to client/resources.ts').toEqual(ofThisType(undeclared));

  const mismatches = [...client]
    .filter(([path, type]) => type !== server.get(path))
    .map(([path, type]) => `${path}: client ${type}; server ${server.get(path) ?? 'absent'}`);
  expect(mismatches.sort()).toEqual(ofThisType(knownMismatches));
});
