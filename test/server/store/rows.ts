// Made-up rows, with every field that a test does not care about filled in.
import type { Rows, SearchRow } from '../../../server/store/rows.ts';

let made = 0;
export const padded = (number: number) => String(number).padStart(16, '0');
const newId = () => padded(++made);

const logged = () => ({
  id: newId(),
  created: 1_800_000_000_000,
  edition: 1,
  withdrawn: false,
  pending: null,
  changes: [],
  requestKey: null,
  requestDigest: null,
});
const named = () => ({ ...logged(), name: `name ${made}`, sortKey: `name ${made}` });

const maker =
  <Row>(defaults: () => Row) =>
  (fields: Partial<Row> = {}): Row => ({ ...defaults(), ...fields });

export const role = maker<Rows['roles']>(named);

export const user = maker<Rows['users']>(() => ({
  ...named(),
  passwordHash: 'hash',
  externalId: null,
  admin: false,
  disabled: false,
  preferences: {},
}));

export const token = maker<Rows['tokens']>(() => ({
  ...named(),
  user: 'user',
  secretHash: `hash ${made}`,
  expires: 0,
  readOnly: false,
  schema: null,
}));

export const document = maker<Rows['documents']>(() => ({
  ...named(),
  schema: 'schema',
  initial: 'initial',
  withdrawnRoles: [],
  unpublished: '',
  purged: false,
}));

export const revision = maker<Rows['revisions']>(() => ({
  ...logged(),
  schema: 'schema',
  document: 'document',
  role: 'role',
  line: 'line',
  number: made,
  author: 'user',
  message: '',
  final: false,
  version: 'version',
  parent: null,
  merged: [],
  size: 1,
}));

export const entry = maker<Rows['log']>(() => ({
  id: newId(),
  change: `change ${made}`,
  action: 'saved',
  actor: null,
  time: 0,
  fields: [],
  table: 'revisions',
  subject: 'subject',
  schema: '',
  document: '',
  line: '',
  administrative: false,
}));

export const searchRow = maker<SearchRow>(() => ({
  id: newId(),
  edition: 1,
  schema: 'schema',
  document: 'document',
  role: 'role',
  words: [],
}));
